package io.headrace.sddp.sampling;

import io.headrace.api.model.TimeGrid;
import io.headrace.sddp.model.SddpModel;
import io.headrace.sddp.model.StageRealisation;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The possible path with the least inflow, and then the most load. It finds limits that chance would seldom run into. */
public record DriestPath() implements SamplingScheme {
    /** Mm3 per MWh, so small that load only breaks ties. */
    private static final double LOAD_WEIGHT = 1e-9;

    @Override
    public int[] path(SddpModel model, int length, long seed, long draw) {
        // The least water from each branch to the end of the path.
        double[][] water = new double[length][];
        for (int position = length - 1; position >= 0; position--) {
            List<StageRealisation> branches = model.periodAt(position).branches();
            water[position] = new double[branches.size()];
            double hours = model.time().hours(position % model.stages());
            double later = 0;
            for (int index = 0; index < branches.size(); index++) {
                StageRealisation branch = branches.get(index);
                if (position + 1 < length
                        && (index == 0
                                || branch.state() != branches.get(index - 1).state())) {
                    later = water[position + 1][driest(model, position + 1, branch.state(), water)];
                }
                water[position][index] = later
                        + hours
                                * (TimeGrid.MM3_PER_M3S_HOUR
                                                * branch.conditions().inflows().stream()
                                                        .sum()
                                        - LOAD_WEIGHT
                                                * branch.conditions().loads().stream()
                                                        .sum());
            }
        }
        int[] path = new int[length];
        for (int position = 0, state = 0; position < length; position++) {
            path[position] = driest(model, position, state, water);
            state = model.periodAt(position).branches().get(path[position]).state();
        }
        return path;
    }

    private static int driest(SddpModel model, int position, int before, double[][] water) {
        double[] chances = model.periodAt(position).chances(model.statesAt(position, before));
        return IntStream.range(0, chances.length)
                .filter(branch -> chances[branch] > 0)
                .boxed()
                .min(Comparator.comparingDouble(branch -> water[position][branch]))
                .orElseThrow();
    }
}
