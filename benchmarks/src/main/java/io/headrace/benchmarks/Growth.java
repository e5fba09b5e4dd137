package io.headrace.benchmarks;

import io.headrace.benchmarks.generated.Method;
import io.headrace.benchmarks.generated.Size;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** How time and memory grow when one dimension of a made-up study is ten times as large. */
record Growth(Programs programs, Path scratch, int rounds) {
    private static final int FACTOR = 10;

    void print(List<Method> methods) throws IOException {
        Sheet.head("method", "from", "s", "MB", "ten times the", "s", "MB", "time grows by");
        for (Method method : methods) {
            Size size = method.usualSize();
            Samples small = measure(method, size);
            for (Size.Dimension dimension : method.dimensions()) {
                Samples large = measure(method, size.times(FACTOR, dimension));
                Sheet.row(
                        method.key(),
                        size.toString(),
                        small.times(),
                        Sheet.number(small.megabytes()),
                        dimension.name().toLowerCase(Locale.ROOT),
                        large.times(),
                        Sheet.number(large.megabytes()),
                        Sheet.number(large.median() / small.median()));
            }
        }
    }

    private Samples measure(Method method, Size size) throws IOException {
        System.err.println(method.key() + ": " + size);
        Path study = method.write(size, scratch.resolve("grown"));
        Samples samples = new Samples();
        for (int round = 0; round < rounds; round++) {
            Run run = programs.headrace(List.of(study));
            samples.add(run.figure(method.step(), "seconds"), run);
        }
        return samples;
    }
}
