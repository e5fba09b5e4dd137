package io.headrace.hydraulics.program;

import io.headrace.hydraulics.network.Network;
import java.util.function.IntPredicate;

/** Lets a plant discharge only where its reservoir ends the step at or above the release threshold. */
public final class ThresholdModel implements PlantModel {
    private final Draft draft;
    private final Volumes volumes;
    private final int plant;
    private final PlantModel production;
    private final IntPredicate presentlyOpen;

    /** Takes, for each decision, whether it may discharge in the plan that the program is written around. */
    public ThresholdModel(Draft draft, Volumes volumes, int plant, PlantModel production, IntPredicate presentlyOpen) {
        this.draft = draft;
        this.volumes = volumes;
        this.plant = plant;
        this.production = production;
        this.presentlyOpen = presentlyOpen;
    }

    @Override
    public Terms write(int decision) {
        Terms terms = production.write(decision);
        Network network = draft.network();
        int reservoir = network.ways().from(network.ways().ofPlant(plant));
        int step = network.stepOf(network.decisions().firstNode(decision));
        double threshold = network.plant(plant).releaseThreshold().at(step);
        double floor = draft.isElastic() || threshold == 0
                ? 0
                : network.reservoir(reservoir).minVolume().at(step);
        if (threshold > floor) {
            int open = draft.choice(presentlyOpen.test(decision), plant, decision);
            draft.constrain(
                    new Sum()
                            .add(terms.discharge(), 1)
                            .add(open, -network.plant(plant).generation().maxDischarge()),
                    -Draft.INFINITY,
                    0);
            for (int node : network.decisions().nodes(decision)) {
                Sum missing = draft.slack(
                        node,
                        1,
                        (amount, values) -> network.breach(
                                "reservoir",
                                network.reservoir(reservoir).name(),
                                "release_threshold",
                                node,
                                amount,
                                "Mm3"));
                draft.constrain(
                        missing.add(volumes.after(reservoir, node), 1).add(open, floor - threshold),
                        floor,
                        Draft.INFINITY);
            }
        }
        return terms;
    }
}
