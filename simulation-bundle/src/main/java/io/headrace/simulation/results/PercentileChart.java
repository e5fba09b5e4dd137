package io.headrace.simulation.results;

import io.headrace.api.model.Series;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.results.SampleStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Money on the paths, from the worst to the best. */
public final class PercentileChart {
    private static final double[] FRACTIONS =
            IntStream.range(1, 100).mapToDouble(percent -> percent / 100.0).toArray();

    private PercentileChart() {}

    public static Trace trace(String name, SampleStatistics sample, IntToDoubleFunction moneyOnPath) {
        return new Trace(name, "money", Trace.Style.LINE, Series.of(sample.quantiles(moneyOnPath, FRACTIONS)));
    }

    public static Chart of(String subject, List<Trace> traces) {
        return new Chart.Lines(
                subject + ", from the worst path to the best",
                Axis.of("Percentile", Series.generate(FRACTIONS.length, index -> index + 1)),
                traces);
    }
}
