package io.headrace.benchmarks;

/** A wrong answer, a failed run or a bad argument. Its message is for the user. */
final class BenchmarkFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    BenchmarkFailure(String message) {
        super(message);
    }
}
