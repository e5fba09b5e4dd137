package io.headrace.sdp.results;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.TimeLabel;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.strategy.MarkovStates;
import io.headrace.sdp.stage.ValueCurve;
import io.headrace.sdp.values.StageValueCurves;
import io.headrace.sdp.values.ValueTable;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Pictures of the water values, all in money per MWh. */
public final class ValueCharts {
    private static final int MOST_ROWS = 60;
    private static final int MOST_POINTS = 100;
    private static final int PANELS = 6;
    private static final int MOST_STATES = 3;
    private static final String UNIT = "per MWh";

    private final ValueTable table;
    private final TimeGrid time;
    private final double mwhPerMm3;
    private final Series blankBelow;

    /** Takes, for the end of each stage, the Mm3 below which values are left blank because penalties would drown the rest. */
    public ValueCharts(ValueTable table, Series blankBelow) {
        this.table = table;
        this.blankBelow = blankBelow;
        mwhPerMm3 = table.mwhPerMm3();
        time = table.coverage().time();
    }

    /** Takes volumes in Mm3 to draw on top, by name and stage. Those that are 0 are left out. */
    public Chart heatMap(Map<String, Series> limits) {
        int cellCount = table.levels().size() - 1;
        // Few cells are split evenly, since the report draws tall rows as separate bars.
        int rows = cellCount > MOST_ROWS ? MOST_ROWS : MOST_ROWS / cellCount * cellCount;
        double height = table.full() / rows;
        List<ValueCurve> means = table.edges().stream()
                .limit(time.steps())
                .map(edge -> edge.at(OptionalDouble.empty()))
                .toList();
        List<String> labels = new ArrayList<>();
        List<Series> cells = new ArrayList<>();
        for (int row = rows - 1; row >= 0; row--) {
            double from = row * height;
            labels.add(Numbers.rounded(from + height / 2, new MathContext(4)) + " Mm3");
            cells.add(Series.generate(time.steps(), stage -> shown(means.get(stage), stage, from, from + height)));
        }
        List<Chart.HeatMap.Line> lines = limits.entrySet().stream()
                .filter(limit -> limit.getValue().stream().anyMatch(volume -> volume > 0))
                .map(limit -> new Chart.HeatMap.Line(
                        limit.getKey(),
                        Series.generate(
                                time.steps(),
                                stage -> limit.getValue().at(stage) > 0
                                        ? Math.min(1, limit.getValue().at(stage) / table.full())
                                        : Double.NaN)))
                .toList();
        return new Chart.HeatMap(
                "Water value at the start of each stage, mean over the states",
                Axis.of(time),
                labels,
                cells,
                UNIT,
                lines);
    }

    /** The values against the volume at a few times, in the cheapest, the middle and the dearest state. */
    public Chart sections() {
        int count = Math.min(PANELS, time.steps());
        return new Chart.Panels(
                "Water value by volume and price state",
                IntStream.range(0, count)
                        .mapToObj(panel -> section(panel * time.steps() / count))
                        .toList());
    }

    private Chart.Lines section(int index) {
        StageValueCurves edge = table.edges().get(index);
        MarkovStates states = edge.states();
        List<Integer> byPrice = IntStream.range(0, states.count())
                .filter(state -> states.probabilities().at(state) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(states.prices()::at))
                .toList();
        Series volumes = Series.of(
                ValueCurve.levels(Math.min(MOST_POINTS + 1, table.levels().size()), table.full()));
        List<Trace> traces = IntStream.range(0, MOST_STATES)
                .map(rank -> byPrice.get(rank * (byPrice.size() - 1) / (MOST_STATES - 1)))
                .distinct()
                .mapToObj(state -> new Trace(
                        "at " + Numbers.rounded(states.prices().at(state), new MathContext(3)),
                        UNIT,
                        Trace.Style.STEPS,
                        Series.generate(
                                volumes.size() - 1,
                                cell -> shown(
                                        edge.curves().get(state), index, volumes.at(cell), volumes.at(cell + 1)))))
                .toList();
        return new Chart.Lines(TimeLabel.of(time.startOf(index)), Axis.of("Mm3", volumes), traces);
    }

    private double shown(ValueCurve curve, int edge, double from, double to) {
        return edge > 0 && from < blankBelow.at(edge - 1) ? Double.NaN : curve.waterValue(from, to) / mwhPerMm3;
    }
}
