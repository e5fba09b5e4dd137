package io.headrace.hydraulics.objects;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Duty;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.api.model.Station;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.TurbineCurve;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.dispatch.OperatingPoint;
import io.headrace.hydraulics.network.MarginalLoss;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.UnitLimit;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.LimitIndex;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.PlantModel;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.LimitAudit;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plants with their units. How discharge becomes power in a program is up to the {@link PlantModel} that a method chooses. */
final class PlantObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {
        PlanningProblem network = water.lp().network();
        Waterways ways = network.ways();
        int step = network.stepOf(network.decisions().firstNode(decision));
        for (int index = 0; index < network.watercourse().plants().size(); index++) {
            Plant plant = network.watercourse().plants().get(index);
            PlantModel.ProductionTerms terms = water.plant(index, decision);
            water.share(ways.ofPlant(index), decision, terms.discharge());
            if (ways.ofLift(index) != Waterways.NONE) {
                LinearExpression lift = new LinearExpression();
                for (int unit = 0; unit < plant.units().size(); unit++) {
                    lift.add(
                            terms.unitFlows().get(unit), plant.units().get(unit).pump() ? 1 : 0);
                }
                water.share(ways.ofLift(index), decision, lift);
            }
            water.atLeast(
                    ways.ofPlant(index),
                    decision,
                    plant.minDischarge().at(step),
                    new LimitIndex.Name("plant", plant.name(), "min_discharge", "m3/s"));
        }
    }

    @Override
    public void writeRows(Formulation program) {
        PlanningProblem network = program.network();
        for (int index = 0; index < network.watercourse().plants().size(); index++) {
            Plant plant = network.watercourse().plants().get(index);
            for (int decision = 0; decision < network.decisions().size(); decision++) {
                List<Integer> nodes = network.decisions().nodes(decision);
                List<LinearExpression> power =
                        program.water().plant(index, decision).power();
                for (int member = 0; member < nodes.size(); member++) {
                    program.power().supply(plant.area(), nodes.get(member)).add(power.get(member), 1);
                }
            }
        }
        MarginalLoss.all(network).filter(loss -> !loss.ofPump()).forEach(loss -> IntStream.range(0, network.nodes())
                .forEach(node -> {
                    int decision = network.decisions().of(node);
                    program.power()
                            .charge(
                                    loss,
                                    node,
                                    program.water()
                                            .plant(loss.object(), decision)
                                            .power()
                                            .get(network.decisions()
                                                    .nodes(decision)
                                                    .indexOf(node)));
                }));
    }

    @Override
    public void replay(ReplayLedger ledger) {
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().plants().size(); index++) {
            Plant plant = network.watercourse().plants().get(index);
            double[] power = ledger.powerOf(index);
            boolean hasDuties = plant.units().stream()
                    .anyMatch(unit -> unit.pump() || !unit.duty().equals(Duty.FREE));
            for (int node = 0; node < network.nodes(); node++) {
                power[node] = plant.generation() instanceof PowerCurve curve
                        ? curve.curve().at(ledger.plan().flows()[network.ways().ofPlant(index)][node])
                        : powerOfUnits(ledger, index, node);
                replayUnits(ledger, index, node);
                if (hasDuties) {
                    ledger.rules().duties(index, node);
                }
            }
            ledger.supply(plant.area(), power, 1);
        }
        MarginalLoss.all(network).filter(loss -> !loss.ofPump()).forEach(loss -> IntStream.range(0, network.nodes())
                .forEach(node -> ledger.book(
                        Account.GRID_LOSSES, node, loss.cost(network, node) * ledger.powerOf(loss.object())[node])));
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {
        int step = ledger.network().stepOf(node);
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().plants().size(); index++) {
            Plant plant = network.watercourse().plants().get(index);
            int way = network.ways().ofPlant(index);
            double flow = ledger.plan().flows()[way][node];
            LimitAudit audit = ledger.audit("plant", plant.name(), node);
            audit.excusably()
                    .atLeast("min_discharge", flow, plant.minDischarge().at(step), Dimension.FLOW);
            audit.atMost("its largest discharge", flow, plant.generation().maxDischarge(), Dimension.FLOW);
            if (flow > ReplayedPlan.TOLERANCE && plant.releaseThreshold().at(step) > 0) {
                audit.atLeast(
                        "release_threshold",
                        ledger.waters().volumes()[network.ways().from(way)][node],
                        plant.releaseThreshold().at(step),
                        Dimension.VOLUME);
            }
            if (!plant.units().isEmpty()) {
                for (OperatingPoint point : ledger.waters().operatingPoints(index, node)) {
                    for (int unit = 0; unit < plant.units().size(); unit++) {
                        auditUnit(ledger, index, unit, node, point);
                    }
                }
            }
        }
    }

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        for (int index = 0; index < network.watercourse().plants().size(); index++) {
            Plant plant = network.watercourse().plants().get(index);
            if (plant.units().isEmpty()) {
                slots.addFlow(plant.name(), Quantity.DISCHARGE, network.ways().ofPlant(index));
            }
            for (int place = 0; place < plant.units().size(); place++) {
                Unit unit = plant.units().get(place);
                slots.addFlow(
                        unit.name(),
                        unit.pump() ? Quantity.FLOW : Quantity.DISCHARGE,
                        unit.pump()
                                ? network.ways().ofLift(index)
                                : network.ways().ofPlant(index),
                        index,
                        place);
            }
        }
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        IntStream.range(0, outcome.network().plants()).forEach(index -> listResultsOf(index, outcome, items));
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        for (Plant plant : watercourse.plants()) {
            whole.add(plant.area());
            if (plant.marginalLoss().stream().anyMatch(rate -> rate != 0)) {
                whole.add(plant.marginalLoss());
            }
            if (plant.generation() instanceof PowerCurve power) {
                whole.add(power.curve().x()).add(power.curve().y());
            } else {
                fingerprint((Station) plant.generation(), watercourse, whole);
            }
        }
        for (int stage = 0; stage < byStage.size(); stage++) {
            for (Plant plant : watercourse.plants()) {
                byStage.get(stage)
                        .add(
                                plant.minDischarge().at(stage),
                                plant.releaseThreshold().at(stage));
            }
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {
        for (Plant plant : watercourse.plants()) {
            traits.addSizes(
                    "plant",
                    plant.name(),
                    Map.of(
                            "largest power",
                            Series.of(RiverTraits.capacity(plant)),
                            "largest discharge",
                            Series.of(plant.generation().maxDischarge())));
            traits.addLimits(
                    "plant",
                    plant.name(),
                    Map.of("min_discharge", plant.minDischarge(), "release_threshold", plant.releaseThreshold()));
        }
    }

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {}

    private static void fingerprint(Station station, Watercourse watercourse, Fingerprint whole) {
        whole.add(station.outletLevel(), station.mainLoss());
        station.penstocks().forEach(penstock -> whole.add(penstock.name()).add(penstock.loss()));
        List<@Nullable Curve> curves = new ArrayList<>(Arrays.asList(station.intakeLoss(), station.tailraceLoss()));
        watercourse.reservoirs().forEach(lake -> curves.add(lake.levels()));
        for (Unit unit : station.units()) {
            Duty duty = unit.duty();
            whole.add(unit.name() + " " + unit.penstock() + " " + unit.pump()).add(unit.minPower(), unit.maxPower());
            Stream.of(
                            duty.outage(),
                            duty.mustRun(),
                            duty.minPower(),
                            duty.maxPower(),
                            duty.minDischarge(),
                            duty.maxDischarge())
                    .forEach(whole::add);
            curves.add(unit.generatorEfficiency());
            unit.zones().forEach(zone -> whole.add(zone.minPower(), zone.maxPower()));
            for (TurbineCurve curve : Stream.concat(
                            unit.turbineEfficiency().stream(),
                            unit.zones().stream().flatMap(zone -> zone.turbineEfficiency().stream()))
                    .toList()) {
                whole.add(curve.head());
                curves.add(curve.efficiency());
            }
        }
        for (Curve curve : curves) {
            whole.add(curve == null ? Series.ZERO : curve.x()).add(curve == null ? Series.ZERO : curve.y());
        }
    }

    private static double powerOfUnits(ReplayLedger ledger, int plant, int node) {
        Powerhouse powerhouse = ledger.network().powerhouse(plant).orElseThrow();
        return ledger.waters().overLoadings(plant, node, point -> point.power(powerhouse));
    }

    /** A unit that runs on from the step before, and stands for a part of this one, stops and starts once. */
    private static void replayUnits(ReplayLedger ledger, int plant, int node) {
        PlanningProblem network = ledger.network();
        List<Unit> units = network.plant(plant).units();
        for (int unit = 0; unit < units.size(); unit++) {
            boolean starts = Replay.starts(network, ledger.plan(), plant, unit, node);
            boolean pauses = !starts
                    && ledger.plan().unitFlows()[plant][node][unit] > 0
                    && ledger.waters().partTime().pauses(plant, unit, node);
            if (starts || pauses) {
                ledger.book(Account.STARTS, node, units.get(unit).startCostAt(network.stepOf(node)));
            }
            if (pauses || Replay.stops(network, ledger.plan(), plant, unit, node)) {
                ledger.book(
                        Account.STOPS, node, units.get(unit).duty().stopCost().at(network.stepOf(node)));
            }
        }
    }

    private static void auditUnit(ReplayLedger ledger, int plant, int unit, int node, OperatingPoint point) {
        double[] flows = point.flows();
        if (flows[unit] > 0) {
            Powerhouse powerhouse = ledger.network().powerhouse(plant, node);
            LimitAudit audit =
                    ledger.audit("unit", powerhouse.turbine(unit).unit().name(), node);
            double head = point.grossHead();
            UnitLimit.ALL.forEach(limit ->
                    audit.atLeast(limit.label(), powerhouse.margin(limit, unit, head, flows), 0, limit.dimension()));
        }
    }

    private static void listResultsOf(int index, ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        Plant plant = network.plant(index);
        items.add(
                plant.name(),
                Quantity.DISCHARGE,
                outcome.plan().flows()[network.ways().ofPlant(index)]);
        items.add(plant.name(), Quantity.POWER, node -> Math.max(0, outcome.powers()[index][node]));
        if (network.ways().ofLift(index) != Waterways.NONE) {
            items.add(plant.name(), Quantity.CONSUMPTION, node -> Math.max(0, -outcome.powers()[index][node]));
        }
        double[][] flows = outcome.plan().unitFlows()[index];
        IntToDoubleFunction head = node -> outcome.waters().grossHead(index, node);
        network.powerhouse(index)
                .ifPresent(powerhouse -> IntStream.range(0, powerhouse.size()).forEach(unit -> {
                    String name = plant.units().get(unit).name();
                    boolean pump = powerhouse.isPump(unit);
                    items.add(name, pump ? Quantity.FLOW : Quantity.DISCHARGE, node -> flows[node][unit]);
                    items.add(
                            name,
                            pump ? Quantity.CONSUMPTION : Quantity.POWER,
                            node -> (pump ? -1 : 1) * powerhouse.power(unit, head.applyAsDouble(node), flows[node]));
                    items.add(
                            name,
                            Quantity.HEAD,
                            node -> flows[node][unit] > 0
                                    ? powerhouse.netHead(unit, head.applyAsDouble(node), flows[node])
                                    : Double.NaN);
                }));
    }
}
