package io.headrace.benchmarks;

/** When a run has the answer. */
sealed interface FinishCriterion {
    /**
     * The seconds that a step took to get there.
     *
     * @throws BenchmarkFailure if its answer is wrong
     */
    double seconds(TimedRun run, String step, double expected);

    /** The figure that holds the answer. */
    default String figure() {
        return "objective";
    }

    private static double secondsIf(boolean right, TimedRun run, String step, String wrong) {
        if (!right) {
            throw new BenchmarkFailure("The step '" + step + "' is wrong: " + wrong + ".");
        }
        return run.figure(step, "seconds");
    }

    /** The same number. */
    record Equal(String figure, double within) implements FinishCriterion {
        @Override
        public double seconds(TimedRun run, String step, double expected) {
            double found = run.figure(step, figure);
            return secondsIf(
                    Math.abs(found - expected) <= within,
                    run,
                    step,
                    "its %s is %s, not %s ± %s".formatted(figure, found, expected, within));
        }
    }

    /** Two searches for a good plan: no worse than a share below the other's, and no better than a share above. */
    record Close(double below, double above) implements FinishCriterion {
        @Override
        public double seconds(TimedRun run, String step, double expected) {
            double gain = (run.figure(step, figure()) - expected) / Math.abs(expected);
            return secondsIf(
                    gain >= -below && gain <= above,
                    run,
                    step,
                    "its objective is off %s by a share of %s".formatted(expected, gain));
        }
    }

    /** A proved optimum, where no other solver has one to compare with. */
    record Proved() implements FinishCriterion {
        @Override
        public double seconds(TimedRun run, String step, double expected) {
            String status = run.steps().path(step).path("status").asText();
            return secondsIf(status.equals("optimal"), run, step, "its status is " + status);
        }
    }

    /** A bound at least as low. The iterations after that do not count, but all the step's other work does. */
    record BoundReached() implements FinishCriterion {
        @Override
        public double seconds(TimedRun run, String step, double expected) {
            double last = run.figure(step, figure());
            double earned = run.figure(step, "simulated") - 2 * run.figure(step, "simulated_margin");
            double all = secondsIf(
                    last >= earned,
                    run,
                    step,
                    "its bound of %s is below the %s that its policy surely earns".formatted(last, earned));
            TimedRun.Bound reached = run.bounds().stream()
                    .filter(bound -> bound.value() <= expected)
                    .findFirst()
                    .orElseThrow(() -> new BenchmarkFailure(
                            "The step '%s' ended on a bound of %s, short of %s.".formatted(step, last, expected)));
            return all - (run.bounds().get(run.bounds().size() - 1).seconds() - reached.seconds());
        }
    }
}
