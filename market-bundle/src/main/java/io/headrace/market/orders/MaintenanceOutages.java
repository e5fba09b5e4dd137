package io.headrace.market.orders;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Series;
import io.headrace.hydraulics.program.PathProgram;
import io.headrace.market.engine.FirstStage;
import io.headrace.market.engine.LinkingFunction;
import io.headrace.market.river.SecondStageRiver;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One unbroken stop for each of some plants or units. A stop has a variable for each step in which it can begin, which is 1 once
 * it has begun. Branching on one of these halves its window, where a variable for the start itself rules out one step.
 *
 * @param mostAtOnce how many of them may stand still in one step
 */
public record MaintenanceOutages(List<Outage> all, int mostAtOnce) implements Serializable {
    public static final MaintenanceOutages NONE = new MaintenanceOutages(List.of(), 0);

    /**
     * The stop of a plant, or of one of its units.
     *
     * @param unit its place in the plant, or {@link #WHOLE_PLANT}
     * @param start the place of its first variable among those of all the stops
     */
    record Outage(String name, int plant, int unit, int steps, StepRange window, int start) implements Serializable {
        static final int WHOLE_PLANT = -1;

        int beginnings() {
            return window.length() - steps + 1;
        }

        /** Its variable for having begun by a step in its window. */
        int begunBy(int step) {
            return start + Math.min(step - window.first(), beginnings() - 1);
        }

        /** 1 if it stands still in a step of its window, times a weight and plus a constant. */
        LinkingFunction stopped(int step, int offset, int target, double constant, double weight) {
            return step - steps < window.first()
                    ? LinkingFunction.of(target, constant, offset + begunBy(step), weight)
                    : new LinkingFunction(
                            target,
                            constant,
                            new int[] {offset + begunBy(step), offset + begunBy(step - steps)},
                            new double[] {weight, -weight});
        }

        StepRange in(double[] decision, int offset) {
            int first = window.first()
                    + (int) IntStream.range(0, beginnings())
                            .filter(index -> decision[offset + start + index] < 0.5)
                            .count();
            return new StepRange(first, first + steps - 1);
        }
    }

    /** A plant or a unit stands still in the steps where the series is 0, and is free where it is NaN. */
    static Limit stop(String name, Measure measure, Series most) {
        return Limit.builder(name, List.of(new Limit.Term(measure, name)), Limit.Bound.MAX, most)
                .build();
    }

    /** A river with the stops of a decision. */
    SecondStageRiver imposedOn(SecondStageRiver river, double[] decision, int offset) {
        return withStops(river, all.stream(), (outage, step) -> outage.in(decision, offset)
                .contains(step));
    }

    /** A program offers one order of identical units, so a limit that never holds tells it which of them may be out. */
    SecondStageRiver withUnitsSingledOut(SecondStageRiver river) {
        return withStops(
                river, all.stream().filter(outage -> outage.unit != Outage.WHOLE_PLANT), (outage, step) -> false);
    }

    private static SecondStageRiver withStops(
            SecondStageRiver river, Stream<Outage> outages, BiPredicate<Outage, Integer> out) {
        Stream<Limit> stops = outages.map(outage -> {
            boolean pump = outage.unit != Outage.WHOLE_PLANT
                    && river.watercourse()
                            .plants()
                            .get(outage.plant)
                            .units()
                            .get(outage.unit)
                            .pump();
            return stop(
                    outage.name,
                    pump ? Measure.CONSUMPTION : Measure.DISCHARGE,
                    Series.generate(river.time().steps(), step -> out.test(outage, step) ? 0 : Double.NaN));
        });
        return river.with(river.watercourse().toBuilder()
                .limits(Stream.concat(river.watercourse().limits().stream(), stops)
                        .toList())
                .build());
    }

    /** Appends its variables to the given number of others. */
    void write(FirstStage first, int offset, int horizon) {
        for (Outage outage : all) {
            for (int index = 0; index < outage.beginnings(); index++) {
                int begun = first.add(index + 1 == outage.beginnings() ? 1 : 0, 1, 0, 1, true);
                if (index > 0) {
                    first.rows().term(begun, 1).term(begun - 1, -1).between(0, Double.POSITIVE_INFINITY);
                }
            }
        }
        for (int step = 0; mostAtOnce < all.size() && step < horizon; step++) {
            for (Outage outage : all) {
                if (outage.window.contains(step)) {
                    outage.stopped(step, offset, 0, 0, 1).write(first.rows(), 1);
                }
            }
            first.rows().between(Double.NEGATIVE_INFINITY, mostAtOnce);
        }
    }

    /** Shuts each segment of a plant's curve while it stands still. */
    List<LinkingFunction> caps(SecondStageRiver river, PathProgram program, int offset) {
        List<LinkingFunction> caps = new ArrayList<>();
        for (Outage outage : all) {
            for (int step = outage.window.first(); step <= outage.window.last(); step++) {
                int[] columns = program.segments(outage.plant, step);
                for (int segment = 0; segment < columns.length; segment++) {
                    double width = river.width(outage.plant, segment);
                    caps.add(outage.stopped(step, offset, columns[segment], width, -width));
                }
            }
        }
        return caps;
    }

    /** Takes all the time from units while they stand still. It adds rows to the program. */
    List<LinkingFunction> times(PathProgram program, int offset) {
        List<LinkingFunction> times = new ArrayList<>();
        for (Outage outage : all) {
            for (int step = outage.window.first(); step <= outage.window.last(); step++) {
                OptionalInt row = outage.unit == Outage.WHOLE_PLANT
                        ? program.timeRow(outage.plant, step)
                        : OptionalInt.of(program.addRunningRow(outage.plant, outage.unit, step));
                if (row.isPresent()) {
                    times.add(outage.stopped(step, offset, row.getAsInt(), 0, -1));
                }
            }
        }
        return times;
    }
}
