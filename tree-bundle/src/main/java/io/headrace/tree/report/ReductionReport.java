package io.headrace.tree.report;

import io.headrace.api.model.Series;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Column;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.tree.select.KeptScenarios;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;

/** Which paths a reduction kept, and what each count would have cost. */
public final class ReductionReport {
    private static final int MOST_POINTS = 400;

    private ReductionReport() {}

    /** {@code relative} turns a distance into a relative one. */
    public static void addTo(
            StepResult.Builder result,
            ScenarioTree given,
            KeptScenarios selection,
            SortedMap<Integer, Double> distances,
            DoubleUnaryOperator relative) {
        double[] counts =
                distances.keySet().stream().mapToDouble(count -> count).toArray();
        double[] absolute =
                distances.values().stream().mapToDouble(distance -> distance).toArray();
        result.table(kept(given, selection))
                .table(new Table(
                        "distances",
                        "Distance at each count",
                        List.of(
                                new Column.Numeric("scenarios", Series.of(counts)),
                                new Column.Numeric("distance", Series.of(absolute)),
                                new Column.Numeric(
                                        "relative_distance",
                                        Series.generate(counts.length, i -> relative.applyAsDouble(absolute[i]))))));
        int[] shown = PathCharts.spread(counts.length, MOST_POINTS).toArray();
        if (shown.length > 1) {
            result.chart(new Chart.Lines(
                    "Distance against count",
                    Axis.of("Paths kept", Series.generate(shown.length, i -> counts[shown[i]])),
                    List.of(
                            new Trace(
                                    "Greedy search",
                                    "relative distance",
                                    shown.length > 40 ? Trace.Style.LINE : Trace.Style.MARKED,
                                    Series.generate(shown.length, i -> relative.applyAsDouble(absolute[shown[i]]))),
                            new Trace(
                                    "Result",
                                    "relative distance",
                                    Trace.Style.LIMIT,
                                    Series.generate(
                                            shown.length, i -> relative.applyAsDouble(selection.distance()))))));
        }
    }

    private static Table kept(ScenarioTree given, KeptScenarios selection) {
        double[] standsFor = new double[selection.kept().length];
        Arrays.stream(selection.standIns()).forEach(standIn -> standsFor[standIn]++);
        return new Table(
                "kept",
                "Kept paths",
                List.of(
                        new Column.Textual(
                                "scenario",
                                Arrays.stream(selection.kept())
                                        .mapToObj(path -> given.scenario(path).name())
                                        .toList()),
                        new Column.Numeric("probability", Series.of(selection.probabilities())),
                        new Column.Numeric("stands_for", Series.of(standsFor))));
    }
}
