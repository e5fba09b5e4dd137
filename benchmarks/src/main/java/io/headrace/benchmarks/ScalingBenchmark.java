package io.headrace.benchmarks;

import io.headrace.benchmarks.generated.BenchmarkedMethod;
import io.headrace.benchmarks.generated.StudySize;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** How time and memory grow when one dimension of a made-up study is ten times as large. */
record ScalingBenchmark(TimedPrograms programs, Path scratch, int rounds) {
    private static final int FACTOR = 10;

    void print(List<BenchmarkedMethod> methods) throws IOException {
        MarkdownTable.head("method", "from", "s", "MB", "ten times the", "s", "MB", "time grows by");
        for (BenchmarkedMethod method : methods) {
            StudySize size = method.usualSize();
            TimingSamples small = measure(method, size);
            for (StudySize.ScaledDimension dimension : method.dimensions()) {
                TimingSamples large = measure(method, size.times(FACTOR, dimension));
                MarkdownTable.row(
                        method.key(),
                        size.toString(),
                        small.times(),
                        MarkdownTable.number(small.megabytes()),
                        dimension.name().toLowerCase(Locale.ROOT),
                        large.times(),
                        MarkdownTable.number(large.megabytes()),
                        MarkdownTable.number(large.median() / small.median()));
            }
        }
    }

    private TimingSamples measure(BenchmarkedMethod method, StudySize size) throws IOException {
        System.err.println(method.key() + ": " + size);
        Path study = method.write(size, scratch.resolve("grown"));
        TimingSamples samples = new TimingSamples();
        for (int round = 0; round < rounds; round++) {
            TimedRun run = programs.headrace(List.of(study));
            samples.add(run.figure(method.step(), "seconds"), run);
        }
        return samples;
    }
}
