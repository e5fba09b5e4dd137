package io.headrace.slp;

import io.headrace.api.model.Series;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Column;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.Trace;
import java.util.List;

/** The log of a search, as a table and a chart. */
public final class ConvergenceLog {
    private ConvergenceLog() {}

    /** Adds the figure and the table {@code iterations}, and a chart if there was more than one. */
    public static void addTo(StepResult.Builder result, List<SlpIteration> log) {
        Series numbers = Series.generate(log.size(), i -> i + 1);
        Series linear = Series.generate(log.size(), i -> log.get(i).linearValue());
        Series replayed = Series.generate(log.size(), i -> log.get(i).trueValue());
        result.figure("iterations", "Iterations", log.size(), "");
        result.table(new Table(
                "iterations",
                "Iterations",
                List.of(
                        new Column.Numeric("iteration", numbers),
                        new Column.Textual(
                                "phase",
                                log.stream()
                                        .map(iteration -> iteration.phase().toString())
                                        .toList()),
                        new Column.Numeric("linear_value", linear, Money.AMOUNT),
                        new Column.Numeric("true_value", replayed, Money.AMOUNT),
                        new Column.Numeric(
                                "radius",
                                Series.generate(
                                        log.size(),
                                        i -> Double.isFinite(log.get(i).radius())
                                                ? log.get(i).radius()
                                                : Double.NaN)),
                        new Column.Textual(
                                "kept",
                                log.stream()
                                        .map(iteration -> iteration.accepted() ? "yes" : "no")
                                        .toList()))));
        if (log.size() > 1) {
            result.chart(new Chart.Lines(
                    "Convergence",
                    Axis.of("Iteration", numbers),
                    List.of(
                            new Trace("Linear value", Money.AMOUNT, Trace.Style.MARKED, linear),
                            new Trace("True value", Money.AMOUNT, Trace.Style.MARKED, replayed))));
        }
    }
}
