package io.headrace.market.orders;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.Station;
import io.headrace.api.model.SteppedValue;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.UnitState;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.EndValue;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.network.HorizonExcerpt;
import io.headrace.hydraulics.network.PathEndValues;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.PathProgram;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.market.river.SecondStageRiver;
import io.headrace.slp.SlpSettings;
import io.headrace.slp.SuccessiveLp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An area's best net MW against the price in one step, when water costs what it is worth in some plan. It keeps the step's
 * outages, limits and reserves, and takes no heed of starts, ramps or how long the water lasts.
 *
 * @param rungs by rising price and volume. The first has what is forced, at any price, and the last all that is available
 */
record MarginalSupply(List<Rung> rungs) {
    /** So short a step moves no reservoir to its limits, if it starts so many Mm3 from them. */
    private static final Duration MOMENT = Duration.ofMinutes(1);

    private static final double MARGIN = 0.1;

    /** Rungs that differ by less than this share of the whole range are not told apart. */
    private static final double RESOLUTION = 0.04;

    /** The MW that are best from a price on. */
    record Rung(double price, double volume) {}

    /** An optimum, whose objective per hour is the rest plus the price times the MW that are paid for, after marginal losses. */
    private record Vertex(double volume, double paid, double rest) {}

    /** Takes a price beyond all costs. Empty if the plan has no water values, or the step alone has no solution. */
    static Optional<MarginalSupply> of(
            SecondStageRiver river, int area, Foresight plan, int step, double extreme, WorkerContext context) {
        if (Arrays.stream(plan.waterValues()).anyMatch(values -> !Double.isFinite(values[step]))) {
            return Optional.empty();
        }
        SecondStageRiver moment = moment(river, plan, step, 100 * extreme).withArea(area, own -> own.position(null));
        Scenario path = new Scenario(
                "",
                1,
                plan.path().values().stream()
                        .map(values -> Series.constant(values.at(step)))
                        .toList());
        Scenario free = moment.withPrices(path, area, Series.ZERO);
        PathProgram program = moment.withOwnPrice(area).program();
        try (LpModel model = context.solver().newModel()) {
            LinearExpression net = program.netSale(area, 0);
            double[] shifts = program.shifts(free);
            double[] lower = program.rows().lowerBounds();
            double[] upper = program.rows().upperBounds();
            Arrays.setAll(lower, row -> lower[row] + shifts[row]);
            Arrays.setAll(upper, row -> upper[row] + shifts[row]);
            model.addColumns(program.columns());
            model.addRows(program.rows());
            model.setRowBounds(IntStream.range(0, lower.length).toArray(), lower, upper);
            double[] fixed = program.costs(free);
            double[] perPrice = program.costs(moment.withPrices(path, area, Series.constant(1)));
            Arrays.setAll(perPrice, column -> (perPrice[column] - fixed[column]) / TimeGrid.hoursOf(MOMENT));
            int[] columns = IntStream.range(0, fixed.length).toArray();
            DoubleFunction<Optional<Vertex>> best = price -> {
                model.setCosts(
                        columns,
                        Arrays.stream(columns)
                                .mapToDouble(
                                        column -> fixed[column] / TimeGrid.hoursOf(MOMENT) + price * perPrice[column])
                                .toArray());
                if (model.solve(SolveOptions.DEFAULT.withMethod(SolveOptions.Method.REPEATED)) != LpStatus.OPTIMAL) {
                    return Optional.empty();
                }
                double[] values = model.values();
                double paid = Arrays.stream(columns)
                        .mapToDouble(column -> perPrice[column] * values[column])
                        .sum();
                return Optional.of(new Vertex(net.at(values), paid, model.objective() - price * paid));
            };
            Optional<MarginalSupply> convex = sweep(best, extreme);
            boolean forced =
                    convex.isPresent() && best.apply(-extreme).isPresent() && program.discharges(model.values());
            return forced
                    ? convex.map(supply -> supply.atLeast(forced(
                            moment.withOwnPrice(area).network(moment.withPrices(path, area, Series.constant(-extreme))),
                            area,
                            context)))
                    : convex;
        }
    }

    /** The linear model makes too little of forced water: it runs a unit for part of the time, and a plant below its curve. */
    private static double forced(PlanningProblem network, int area, WorkerContext context) {
        try {
            return new SuccessiveLp(
                            network, SlpSettings.of(Parameters.NONE, network.watercourse()), context, line -> {})
                    .run()
                    .outcome()
                    .netSales()[area][0];
        } catch (InfeasibleException | StepFailedException e) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    private MarginalSupply atLeast(double volume) {
        return new MarginalSupply(rungs.stream()
                .map(rung -> new Rung(rung.price, Math.max(volume, rung.volume)))
                .toList());
    }

    /** With no threshold, and with units that start and stop freely. */
    private static Plant unhindered(Plant plant) {
        Plant.Builder copy = plant.toBuilder().releaseThreshold(Series.ZERO);
        if (plant.generation() instanceof Station station) {
            copy.generation(station.toBuilder()
                    .units(station.units().stream()
                            .map(unit -> unit.toBuilder()
                                    .initialState(UnitState.UNKNOWN)
                                    .build())
                            .toList())
                    .build());
        }
        return copy.build();
    }

    private static Optional<MarginalSupply> sweep(DoubleFunction<Optional<Vertex>> best, double extreme) {
        return best.apply(-extreme).flatMap(least -> best.apply(extreme).map(most -> {
            List<Rung> rungs = new ArrayList<>(List.of(new Rung(Double.NEGATIVE_INFINITY, least.volume)));
            if (most.volume > least.volume + ReplayedPlan.TOLERANCE) {
                divide(best, least, most, RESOLUTION * (most.volume - least.volume), rungs);
            }
            return new MarginalSupply(List.copyOf(rungs));
        }));
    }

    /** Where two optima earn the same, either a third between them earns more, or the one follows the other (Eisner and Severance 1976). */
    private static void divide(
            DoubleFunction<Optional<Vertex>> best, Vertex low, Vertex high, double resolution, List<Rung> rungs) {
        double price = (low.rest - high.rest) / Math.max(1e-9, high.paid - low.paid);
        Optional<Vertex> between = high.volume - low.volume <= resolution
                ? Optional.empty()
                : best.apply(price)
                        .filter(found -> found.volume > low.volume + resolution / 100
                                && found.volume < high.volume - resolution / 100);
        if (between.isEmpty()) {
            rungs.add(new Rung(Math.max(price, rungs.get(rungs.size() - 1).price), high.volume));
            return;
        }
        divide(best, low, between.get(), resolution, rungs);
        divide(best, between.get(), high, resolution, rungs);
    }

    /** Water that is under way is lost to one step alone, so every limit gives way, though only at a cost above any price. */
    private static SecondStageRiver moment(SecondStageRiver river, Foresight plan, int step, double penalty) {
        Watercourse part = HorizonExcerpt.of(river.watercourse(), series -> Series.constant(series.at(step)));
        List<Series> volumes = new ArrayList<>();
        List<Reservoir> reservoirs = new ArrayList<>();
        Map<String, SteppedValue> values = new HashMap<>();
        for (int index = 0; index < part.reservoirs().size(); index++) {
            Reservoir lake = part.reservoirs().get(index);
            double volume = step == 0 ? lake.startVolume() : plan.volumes()[index][step - 1];
            double margin = Math.min(MARGIN, lake.maxVolume() / 2);
            volumes.add(Series.constant(Math.max(0, volume)));
            reservoirs.add(lake.toBuilder()
                    .startVolume(Math.max(margin, Math.min(lake.maxVolume() - margin, volume)))
                    .minVolume(Series.ZERO)
                    .minEndVolume(0)
                    .build());
            values.put(lake.name(), SteppedValue.flat(plan.waterValues()[index][step]));
        }
        Stream<Limit> barred = part.plants().stream()
                .filter(plant -> plant.releaseThreshold().at(0) > 0
                        && plant.releaseThreshold().at(0)
                                > volumes.get(part.reservoirIndex(plant.from())).at(0) + ReplayedPlan.TOLERANCE)
                .map(plant -> MaintenanceOutages.stop(plant.name(), Measure.DISCHARGE, Series.ZERO));
        Watercourse loose = part.toBuilder()
                .reservoirs(reservoirs)
                .plants(part.plants().stream().map(MarginalSupply::unhindered).toList())
                .limits(Stream.concat(part.limits().stream(), barred)
                        .filter(limit -> !limit.bound().isRamp()
                                && !limit.terms().get(0).measure().isStoredWater())
                        .map(limit -> limit.bound() == Limit.Bound.FEE
                                ? limit
                                : limit.toBuilder()
                                        .price(Series.constant(penalty))
                                        .build())
                        .toList())
                .reserves(part.reserves().stream()
                        .map(reserve -> reserve.toBuilder()
                                .penalty(Series.constant(penalty))
                                .build())
                        .toList())
                .build();
        return new SecondStageRiver(
                new TimeGrid(river.time().startOf(step), List.of(MOMENT), 1),
                loose,
                river.variables(),
                PathEndValues.of(new EndValue.PerReservoir(values)),
                new ReferenceLevels(volumes, "the plan's levels"),
                false);
    }

    double least() {
        return rungs.get(0).volume;
    }

    double most() {
        return rungs.get(rungs.size() - 1).volume;
    }
}
