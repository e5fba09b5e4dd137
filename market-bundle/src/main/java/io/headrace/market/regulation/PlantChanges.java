package io.headrace.market.regulation;

import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.hydraulics.dispatch.PlantRange;
import io.headrace.hydraulics.dispatch.UnitCombinations;
import io.headrace.hydraulics.dispatch.UnitLoadDispatch;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.replay.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the other flows that one plant can run at in one step, out to where its limits and reserves end. */
final class PlantChanges {
    /** The way from the plan to each end of the units' range is tried in so many parts. */
    private static final int PARTS = 4;

    private static final int BISECTIONS = 10;

    private final PlannedStep step;
    private final int plant;
    private final Plan[] beside;
    private final double[] present;
    private final Optional<PlantRange> range;
    private final List<double[]> wanted = new ArrayList<>();

    /** Takes the plans in which the plants before it have gone all the way down and up, or none if they share no limit. */
    PlantChanges(PlannedStep step, Plant described, int plant, Plan[] beside) {
        this.step = step;
        this.plant = plant;
        this.beside = beside;
        present = step.flows(plant);
        range = described.units().isEmpty() ? Optional.empty() : Optional.of(step.range(plant));
        if (described.generation() instanceof PowerCurve power) {
            power.curve().x().stream().forEach(flow -> wanted.add(new double[] {flow}));
        }
        range.ifPresent(this::listLoadings);
    }

    private void listLoadings(PlantRange units) {
        units.all(false).forEach(point -> wanted.add(point.flows()));
        List<double[]> near = new ArrayList<>();
        for (int unit = 0; unit < present.length; unit++) {
            int[] one = {unit};
            DoubleStream.concat(
                            DoubleStream.of(0), units.powerhouse().turbine(unit).breakpoints())
                    .forEach(flow -> near.add(UnitLoadDispatch.with(present, one, flow)));
        }
        for (ToDoubleFunction<Turbine> end :
                List.<ToDoubleFunction<Turbine>>of(Turbine::lowestFlow, Turbine::highestFlow)) {
            double[] far = IntStream.range(0, present.length)
                    .mapToDouble(unit -> present[unit] > 0
                            ? end.applyAsDouble(units.powerhouse().turbine(unit))
                            : 0)
                    .toArray();
            IntStream.rangeClosed(1, PARTS).forEach(part -> near.add(between(present, far, (double) part / PARTS)));
        }
        near.stream()
                .filter(flows -> units.powerhouse().allows(UnitCombinations.runningIn(flows)))
                .forEach(flows -> units.fitted(flows).ifPresent(point -> wanted.add(point.flows())));
    }

    /** Every change that keeps the limits. */
    List<PlannedStep.Change> all() {
        Map<BitSet, List<double[]>> byUnits = new LinkedHashMap<>();
        Stream.concat(Stream.of(present), wanted.stream())
                .map(Series::of)
                .distinct()
                .map(Series::toArray)
                .sorted(Comparator.comparingDouble(UnitLoadDispatch::total))
                .forEach(flows -> byUnits.computeIfAbsent(
                                range.isEmpty() ? new BitSet() : UnitCombinations.runningIn(flows),
                                key -> new ArrayList<>())
                        .add(flows));
        List<PlannedStep.Change> changes = new ArrayList<>();
        for (List<double[]> loadings : byUnits.values()) {
            List<Optional<PlannedStep.Change>> tried =
                    loadings.stream().map(this::tried).toList();
            int[] kept = IntStream.range(0, tried.size())
                    .filter(index -> tried.get(index).isPresent())
                    .toArray();
            tried.forEach(change -> change.ifPresent(changes::add));
            if (kept.length > 0 && kept[0] > 0) {
                edge(loadings.get(kept[0]), loadings.get(0)).ifPresent(changes::add);
            }
            if (kept.length > 0 && kept[kept.length - 1] < tried.size() - 1) {
                edge(loadings.get(kept[kept.length - 1]), loadings.get(tried.size() - 1))
                        .ifPresent(changes::add);
            }
        }
        return changes;
    }

    /** The last flows that keep the limits, on the way from some that do to some that do not. */
    private Optional<PlannedStep.Change> edge(double[] inside, double[] outside) {
        Optional<PlannedStep.Change> last = Optional.empty();
        double reached = 0;
        for (int halving = 1; halving <= BISECTIONS; halving++) {
            double share = reached + Math.scalb(1.0, -halving);
            Optional<PlannedStep.Change> change = tried(between(inside, outside, share));
            if (change.isPresent()) {
                last = change;
                reached = share;
            }
        }
        return last;
    }

    private Optional<PlannedStep.Change> tried(double[] flows) {
        boolean up = range.map(units -> units.powerhouse().throughput(flows)
                        > units.powerhouse().throughput(present))
                .orElse(flows[0] > present[0]);
        return step.tried(
                plant,
                flows,
                beside.length == 0 || Arrays.equals(flows, present)
                        ? Optional.empty()
                        : Optional.of(beside[up ? 1 : 0]));
    }

    private static double[] between(double[] from, double[] to, double share) {
        return IntStream.range(0, from.length)
                .mapToDouble(unit -> from[unit] + share * (to[unit] - from[unit]))
                .toArray();
    }
}
