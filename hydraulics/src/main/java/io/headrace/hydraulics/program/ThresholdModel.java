package io.headrace.hydraulics.program;

import io.headrace.hydraulics.network.PlanningProblem;
import java.util.function.IntPredicate;

/** Lets a plant discharge only where its reservoir ends the step at or above the release threshold. */
public final class ThresholdModel implements PlantModel {
    private final LpBuilder lp;
    private final VolumeColumns volumes;
    private final int plant;
    private final PlantModel production;
    private final IntPredicate presentlyOpen;

    /** Takes, for each decision, whether it may discharge in the plan that the program is written around. */
    public ThresholdModel(
            LpBuilder lp, VolumeColumns volumes, int plant, PlantModel production, IntPredicate presentlyOpen) {
        this.lp = lp;
        this.volumes = volumes;
        this.plant = plant;
        this.production = production;
        this.presentlyOpen = presentlyOpen;
    }

    @Override
    public ProductionTerms write(int decision) {
        ProductionTerms terms = production.write(decision);
        PlanningProblem network = lp.network();
        int reservoir = network.ways().from(network.ways().ofPlant(plant));
        int step = network.stepOf(network.decisions().firstNode(decision));
        double threshold = network.plant(plant).releaseThreshold().at(step);
        double floor = lp.isElastic() || threshold == 0
                ? 0
                : network.reservoir(reservoir).minVolume().at(step);
        if (threshold > floor) {
            int open = lp.binary(presentlyOpen.test(decision), plant, decision);
            int most = lp.constrain(
                    new LinearExpression()
                            .add(terms.discharge(), 1)
                            .add(open, -network.plant(plant).generation().maxDischarge()),
                    -LpBuilder.INFINITY,
                    0);
            lp.limits()
                    .rowWhile(
                            open,
                            CurveModel.largestDischarge(network.plant(plant)),
                            network.decisions().firstNode(decision),
                            most,
                            1);
            LimitIndex.Name name =
                    new LimitIndex.Name("plant", network.plant(plant).name(), "release_threshold", "Mm3");
            for (int node : network.decisions().nodes(decision)) {
                LinearExpression missing = lp.slack(
                        node,
                        1,
                        (amount, values) -> network.breach(
                                "reservoir",
                                network.reservoir(reservoir).name(),
                                "release_threshold",
                                node,
                                amount,
                                "Mm3"));
                int row = lp.constrain(
                        missing.add(volumes.after(reservoir, node), 1).add(open, floor - threshold),
                        floor,
                        LpBuilder.INFINITY);
                lp.limits().rowWhile(open, name, node, row, -1);
            }
        }
        return terms;
    }

    /** The convex form of {@link ThresholdRule.Convex} at a node. */
    static void writeRelaxed(
            Formulation program,
            int plant,
            int node,
            LinearExpression discharge,
            LinearExpression slack,
            double bound) {
        PlanningProblem network = program.network();
        double threshold = network.plant(plant).releaseThreshold().at(network.stepOf(node));
        program.lp()
                .constrain(
                        program.volumes()
                                .after(network.ways().from(network.ways().ofPlant(plant)), node)
                                .add(slack, 1)
                                .add(
                                        discharge,
                                        (bound - threshold)
                                                / network.plant(plant)
                                                        .generation()
                                                        .maxDischarge()),
                        bound,
                        LpBuilder.INFINITY);
    }
}
