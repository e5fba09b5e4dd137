package io.headrace.sddp.results;

import io.headrace.api.model.Series;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.sddp.stopping.TrainingIteration;
import java.util.List;
import java.util.stream.IntStream;

/** The course of a training. */
public final class LogResults {
    /** The first bounds are far above the rest, and would flatten the chart. */
    private static final double SKIPPED = 0.05;

    private static final int WINDOW = 20;

    private LogResults() {}

    public static void addTo(StepResult.Builder result, List<TrainingIteration> log) {
        if (log.isEmpty()) {
            return;
        }
        TrainingIteration last = log.get(log.size() - 1);
        if (Double.isFinite(last.gap() + last.gapMargin())) {
            result.figure("gap", "Gap to the policy's value", last.gap(), "")
                    .figure("gap_margin", "± at 95 % confidence", last.gapMargin(), "");
        }
        result.table(new TableBuilder<>(IntStream.range(0, log.size()).boxed().toList())
                .number("iteration", index -> index + 1)
                .money("bound", index -> log.get(index).bound())
                .money("simulated", index -> log.get(index).simulated())
                .number("gap", index -> log.get(index).gap())
                .number("gap_margin", index -> log.get(index).gapMargin())
                .number("seconds", index -> log.get(index).seconds())
                .table("log", "Iterations"));
        int first = (int) (SKIPPED * log.size());
        int count = log.size() - first;
        if (count > 1) {
            Axis axis = Axis.of("Iteration", Series.generate(count, index -> first + index + 1));
            Trace bound =
                    new Trace("Bound", "money", Trace.Style.LINE, Series.generate(count, index -> log.get(first + index)
                            .bound()));
            result.chart(new Chart.Panels(
                    "Convergence",
                    List.of(
                            new Chart.Lines("The bound", axis, List.of(bound)),
                            new Chart.Lines(
                                    "The bound and the forward passes",
                                    axis,
                                    List.of(
                                            bound,
                                            new Trace(
                                                    "Mean of " + WINDOW,
                                                    "money",
                                                    Trace.Style.LINE,
                                                    Series.generate(
                                                            count, index -> recentMean(log, first + index + 1))),
                                            new Trace(
                                                    "Simulated",
                                                    "money",
                                                    Trace.Style.FAINT,
                                                    Series.generate(count, index -> log.get(first + index)
                                                            .simulated())))))));
        }
    }

    private static double recentMean(List<TrainingIteration> log, int end) {
        return log.subList(Math.max(0, end - WINDOW), end).stream()
                .mapToDouble(TrainingIteration::simulated)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
