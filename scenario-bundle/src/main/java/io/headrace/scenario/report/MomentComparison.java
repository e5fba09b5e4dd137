package io.headrace.scenario.report;

import io.headrace.api.model.Series;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Column;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.SeasonalProfile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.descriptive.StreamingStatistics;

/** A generator's mean, spread, autocorrelation and cross-correlation beside those of the history. Not thread-safe. */
public final class MomentComparison {
    private static final int LAGS_DRAWN = 12;
    private static final int DAYS = 365;

    private final List<Variable> variables;
    private final List<SampleMoments> history = new ArrayList<>();
    private final List<SampleMoments> model = new ArrayList<>();
    private final ModelPeriods periods;
    private final List<MomentRow> rows = new ArrayList<>();

    private record MomentRow(Variable variable, String statistic, double history, double model) {}

    /**
     * Only the times of year that the runs cover count in the history.
     *
     * @param runs for each run, a series for each variable
     */
    public MomentComparison(List<Variable> variables, List<ObservedSeries> observed, List<List<ObservedSeries>> runs) {
        this.variables = variables;
        periods = observed.get(0).periods();
        int parts = Math.min(DAYS, (int) Math.max(1, periods.perYear()));
        BitSet covered = new BitSet();
        runs.stream().map(run -> run.get(0)).forEach(run -> run.known()
                .forEach(period -> covered.set(run.periods().partOfYear(period, parts))));
        for (ObservedSeries series : observed) {
            int index = history.size();
            SeasonalProfile season = SeasonalProfile.fit(
                    series,
                    SeasonalProfile.uncoveredDate(series).isEmpty(),
                    SeasonalProfile.isWeekly(variables.get(index), periods));
            history.add(SampleMoments.of(
                    List.of(series.replaced(
                            period -> covered.get(periods.partOfYear(period, parts)) ? series.at(period) : Double.NaN)),
                    season));
            model.add(SampleMoments.of(runs.stream().map(run -> run.get(index)).toList(), season));
        }
    }

    public void addTo(StepResult.Builder result) {
        List<Chart.Lines> pairs = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            addRows(i);
            if (i < PathReport.MOST_CHARTS) {
                result.chart(new Chart.Panels(
                        "Model beside history: " + variables.get(i),
                        List.of(
                                byMonth("Mean", i, StreamingStatistics::getMean),
                                byMonth("Standard deviation", i, StreamingStatistics::getStandardDeviation),
                                correlations("Autocorrelation", i, i, 0))));
            }
            for (int j = i + 1; j < variables.size(); j++) {
                MomentRow row = new MomentRow(
                        variables.get(i),
                        "correlation with " + variables.get(j),
                        history.get(i).correlation(history.get(j), 0),
                        model.get(i).correlation(model.get(j), 0));
                rows.add(row);
                if (pairs.size() < PathReport.MOST_CHARTS) {
                    pairs.add(correlations(variables.get(i) + ", then " + variables.get(j), i, j, -LAGS_DRAWN / 2));
                }
            }
        }
        if (!pairs.isEmpty()) {
            result.chart(new Chart.Panels("Cross-correlation", pairs));
        }
        result.table(new Table(
                "statistics",
                "Model beside history",
                List.of(
                        new Column.Textual(
                                "variable",
                                rows.stream()
                                        .map(row -> row.variable().toString())
                                        .toList()),
                        new Column.Textual(
                                "statistic",
                                rows.stream().map(MomentRow::statistic).toList()),
                        new Column.Numeric("history", Series.generate(rows.size(), i -> rows.get(i)
                                .history())),
                        new Column.Numeric("model", Series.generate(rows.size(), i -> rows.get(i)
                                .model())))));
    }

    private void addRows(int i) {
        StreamingStatistics past = history.get(i).overall();
        StreamingStatistics drawn = model.get(i).overall();
        rows.add(new MomentRow(variables.get(i), "mean", past.getMean(), drawn.getMean()));
        rows.add(new MomentRow(
                variables.get(i), "standard deviation", past.getStandardDeviation(), drawn.getStandardDeviation()));
        for (int lag : new int[] {1, 4}) {
            rows.add(new MomentRow(
                    variables.get(i),
                    "autocorrelation at lag " + lag,
                    history.get(i).correlation(history.get(i), lag),
                    model.get(i).correlation(model.get(i), lag)));
        }
    }

    private Chart.Lines byMonth(String title, int i, ToDoubleFunction<StreamingStatistics> moment) {
        return both(
                title,
                Axis.of("Month", Series.generate(SampleMoments.MONTHS, month -> month + 1)),
                variables.get(i).unit(),
                side -> Series.of(
                        side.get(i).byMonth().stream().mapToDouble(moment).toArray()));
    }

    /** Short periods are drawn at wider lags, so that the chart reaches a day. */
    private Chart.Lines correlations(String title, int i, int j, int from) {
        int spacing = Math.max(1, periods.in(ModelPeriods.DAY) / LAGS_DRAWN);
        return both(
                title,
                Axis.of(
                        "Lag, in steps of " + ModelPeriods.shown(periods.step()),
                        Series.generate(LAGS_DRAWN + 1, k -> (from + k) * spacing)),
                "correlation",
                side -> Series.generate(
                        LAGS_DRAWN + 1, k -> side.get(i).correlation(side.get(j), (from + k) * spacing)));
    }

    private Chart.Lines both(String title, Axis axis, String unit, Function<List<SampleMoments>, Series> values) {
        return new Chart.Lines(
                title,
                axis,
                List.of(
                        new Trace("Model", unit, Trace.Style.MARKED, values.apply(model)),
                        new Trace("History", unit, Trace.Style.MARKED, values.apply(history))));
    }
}
