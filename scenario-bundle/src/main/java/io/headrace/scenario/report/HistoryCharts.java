package io.headrace.scenario.report;

import io.headrace.api.model.History;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.draw.DrawnSource;
import io.headrace.scenario.draw.HistoricalYears;
import io.headrace.scenario.history.VariableHistories;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Fan charts that follow the latest observations, with the same dates of past years behind them. */
public final class HistoryCharts {
    private static final int MOST_YEARS = 10;
    private static final int MOST_POINTS = 20_000;

    private HistoryCharts() {}

    /** The paths' variables are those of the past. */
    public static void addFans(StepResult.Builder result, ScenarioTree paths, VariableHistories past, TimeGrid time) {
        int lead = Math.max(1, time.steps() / 3);
        Duration step = time.length(0);
        List<Duration> steps = new ArrayList<>(Collections.nCopies(lead, step));
        IntStream.range(0, time.steps()).forEach(i -> steps.add(time.length(i)));
        TimeGrid shown = new TimeGrid(time.startOf(0).minus(step.multipliedBy(lead)), steps, 1);
        for (int i = 0; i < Math.min(PathReport.MOST_CHARTS, past.variables().size()); i++) {
            Variable variable = past.variables().get(i);
            History history = past.histories().get(i);
            List<Trace> traces = new ArrayList<>();
            List<DrawnSource.Drawn> years = HistoricalYears.of(
                            new VariableHistories(List.of(variable), List.of(history)), time, false, false)
                    .paths();
            years.stream()
                    .skip(Math.max(0, years.size() - Math.min(MOST_YEARS, MOST_POINTS / time.steps())))
                    .forEach(year -> traces.add(new Trace(
                            "Recent years",
                            variable.unit(),
                            Trace.Style.FAINT,
                            year.values().get(0))));
            traces.addAll(FanChart.of(paths, i).traces(variable.unit()));
            traces.replaceAll(trace -> new Trace(
                    trace.name(),
                    trace.unit(),
                    trace.style(),
                    Series.generate(
                            shown.steps(),
                            at -> at < lead ? Double.NaN : trace.values().at(at - lead))));
            Series observed = history.means(shown);
            if (observed.stream().anyMatch(Double::isFinite)) {
                traces.add(new Trace("Observed", variable.unit(), Trace.Style.LINE, observed));
            }
            result.chart(new Chart.Lines("Fan against history: " + variable, Axis.of(shown), traces));
        }
    }
}
