package io.headrace.sddp.results;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.sddp.policy.CutPolicy;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The water values that cuts give by time and filling, as the mean over the states, with all reservoirs equally full. */
public final class WaterValueMap {
    private static final int LEVELS = 20;

    /** The table has every reservoir, and the largest get a map. */
    private static final int MOST_MAPS = 3;

    private final TimeGrid time;
    private final List<Reservoir> reservoirs;

    /** Money per Mm3 by edge, level and reservoir. */
    private final double[][][] values;

    private record Cell(int reservoir, int edge, int level) {}

    public WaterValueMap(CutPolicy strategy, Watercourse watercourse) {

        time = strategy.coverage().time();
        reservoirs = strategy.space().reservoirs().stream()
                .map(name -> watercourse.reservoirs().get(watercourse.reservoirIndex(name)))
                .toList();
        values = strategy.edges().stream()
                .map(edge -> IntStream.range(0, LEVELS)
                        .mapToObj(level -> CutResults.meanSlopes(
                                strategy.space(),
                                edge,
                                Series.generate(reservoirs.size(), reservoir -> volume(reservoir, level))))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    public void addTo(StepResult.Builder result) {
        List<Cell> cells = new ArrayList<>();
        for (int reservoir = 0; reservoir < reservoirs.size(); reservoir++) {
            for (int edge = 0; edge < values.length; edge++) {
                for (int level = 0; level < LEVELS; level++) {
                    cells.add(new Cell(reservoir, edge, level));
                }
            }
        }
        result.table(new TableBuilder<>(cells)
                .text("time", cell -> time.stamp(cell.edge))
                .text("reservoir", cell -> reservoirs.get(cell.reservoir).name())
                .number("volume", "Mm3", cell -> volume(cell.reservoir, cell.level))
                .number("level", "m", cell -> height(cell.reservoir, cell.level))
                .number("water_value", Money.PER_MM3, cell -> values[cell.edge][cell.level][cell.reservoir])
                .table("water-values-by-level", "Water values by time and level"));
        IntStream.range(0, reservoirs.size())
                .boxed()
                .filter(reservoir -> reservoirs.get(reservoir).maxVolume() > 0)
                .sorted(Comparator.comparingDouble(
                        reservoir -> -reservoirs.get(reservoir).maxVolume()))
                .limit(MOST_MAPS)
                .forEach(reservoir -> result.chart(map(reservoir)));
    }

    private Chart map(int reservoir) {
        List<Integer> fromTheTop =
                IntStream.range(0, LEVELS).mapToObj(row -> LEVELS - 1 - row).toList();
        return new Chart.HeatMap(
                "Water value in " + reservoirs.get(reservoir).name()
                        + " at the start of each stage, mean over the states"
                        + (reservoirs.size() > 1 ? ", with all reservoirs equally full" : ""),
                Axis.of(time),
                fromTheTop.stream()
                        .map(level -> Numbers.rounded(volume(reservoir, level), new MathContext(4)) + " Mm3"
                                + (Double.isNaN(height(reservoir, level))
                                        ? ""
                                        : ", " + Numbers.rounded(height(reservoir, level), new MathContext(5)) + " m"))
                        .toList(),
                fromTheTop.stream()
                        .map(level -> Series.generate(time.steps(), stage -> values[stage][level][reservoir]))
                        .toList(),
                Money.PER_MM3);
    }

    private double volume(int reservoir, int level) {
        return reservoirs.get(reservoir).maxVolume() * (level + 0.5) / LEVELS;
    }

    private double height(int reservoir, int level) {
        Curve levels = reservoirs.get(reservoir).levels();
        return levels == null ? Double.NaN : levels.at(volume(reservoir, level));
    }
}
