package io.headrace.hydraulics.objects;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.VolumeColumns;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.LimitAudit;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reservoirs. Their volumes and their balance are the frame of every program, so {@link VolumeColumns} and {@link WaterBalance} write those. */
final class ReservoirObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {}

    @Override
    public void replay(ReplayLedger ledger) {
        IntStream.range(0, ledger.network().reservoirs()).forEach(ledger::payForSpill);
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().reservoirs().size(); index++) {
            Reservoir reservoir = network.watercourse().reservoirs().get(index);
            double volume = ledger.waters().volumes()[index][node];
            LimitAudit audit = ledger.audit("reservoir", reservoir.name(), node);
            audit.excusably()
                    .atLeast("min_volume", volume, reservoir.minVolume().at(network.stepOf(node)), Dimension.VOLUME);
            audit.atMost("max_volume", volume, network.basins().capacity(index), Dimension.VOLUME);
            if (reservoir.spillsOnlyWhenFull()) {
                audit.excusably()
                        .atMost(
                                "spill_only_when_full",
                                ledger.waters().spillBelowCrest(index, node),
                                0,
                                Dimension.VOLUME);
            }
            if (network.isLeaf(node) && reservoir.minEndVolume() > 0) {
                audit.excusably().atLeast("min_end_volume", volume, reservoir.minEndVolume(), Dimension.VOLUME);
            }
        }
    }

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        IntStream.range(0, network.reservoirs())
                .forEach(index -> slots.addFlow(
                        network.reservoir(index).name(),
                        Quantity.SPILL,
                        network.ways().ofSpill(index)));
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        IntStream.range(0, outcome.network().reservoirs()).forEach(index -> listResultsOf(index, outcome, items));
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        watercourse.reservoirs().forEach(lake -> whole.add(lake.maxVolume(), lake.minEndVolume(), lake.spillCost())
                .add(lake.endValue().fromVolumes())
                .add(lake.endValue().marginalValues()));
        for (Reservoir lake : watercourse.reservoirs()) {
            if (lake.overflow() != null
                    || !watercourse.tunnels().isEmpty()
                    || !watercourse.rivers().isEmpty()) {
                Stream.of(lake.levels(), lake.overflow())
                        .filter(Objects::nonNull)
                        .forEach(curve -> whole.add(curve.x()).add(curve.y()));
            }
        }
        for (int stage = 0; stage < byStage.size(); stage++) {
            for (Reservoir lake : watercourse.reservoirs()) {
                byStage.get(stage).add(lake.minVolume().at(stage));
            }
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {
        for (Reservoir lake : watercourse.reservoirs()) {
            traits.addSizes("reservoir", lake.name(), Map.of("max_volume", Series.of(lake.maxVolume())));
            traits.addLimits(
                    "reservoir",
                    lake.name(),
                    Map.of("min_volume", lake.minVolume(), "spill_cost", Series.of(lake.spillCost())));
        }
    }

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {
        costs.addPerMm3(watercourse.reservoirs().stream().mapToDouble(Reservoir::spillCost));
        watercourse
                .reservoirs()
                .forEach(lake -> costs.addEndValues(lake.endValue().marginalValues()));
    }

    private static void listResultsOf(int index, ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        Reservoir reservoir = network.reservoir(index);
        // Tomorrow's study may start from these volumes, and would refuse one that is a rounding error out of range.
        IntToDoubleFunction volume =
                node -> Math.max(0, Math.min(network.basins().capacity(index), outcome.volumes()[index][node]));
        items.add(reservoir.name(), Quantity.VOLUME, volume);
        network.basins()
                .levels(index)
                .ifPresent(levels ->
                        items.add(reservoir.name(), Quantity.LEVEL, node -> levels.at(volume.applyAsDouble(node))));
        items.add(reservoir.name(), Quantity.INFLOW, node -> network.forecast().inflow(index, node));
        items.addSpill(index, reservoir.spillway());
        items.addWaterValues(index);
    }
}
