package io.headrace.slp;

import io.headrace.hydraulics.network.MarginalLoss;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.program.HydroProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * What a solved commitment program gains from each thing that one plant gives or takes. At these prices the plant can
 * be planned alone, whatever ties it to the rest.
 */
final class PlantPrices {
    private static final double USED = 1e-7;

    private final CommitmentModel model;
    private final double[] values;
    private final double[] reducedCosts;
    private final double[] moneyWeights;
    private final PlanningProblem network;
    private final int plant;
    private final IntToDoubleFunction powerPrice;

    PlantPrices(HydroProgram program, int plant, CommitmentModel model, Relaxation relaxation, double[] moneyWeights) {
        network = program.lp().network();
        int area = network.watercourse().areaIndex(network.plant(plant).area());
        Optional<MarginalLoss> loss = MarginalLoss.all(network)
                .filter(each -> !each.ofPump() && each.object() == plant)
                .findFirst();
        PlanningProblem problem = network;
        powerPrice = node -> program.powerPrice(area, node, relaxation.duals())
                - (loss.isPresent() ? moneyWeights[node] * loss.get().cost(problem, node) : 0);
        this.plant = plant;
        this.model = model;
        this.moneyWeights = moneyWeights;
        values = relaxation.values();
        reducedCosts = relaxation.reducedCosts();
    }

    /** What the objective gains from the units' flows in a decision, at some plan's heads. */
    ToDoubleFunction<double[]> gain(LinearisationPoint reference, int decision) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        List<CommitmentModel.Output> outputs = new ArrayList<>();
        for (CommitmentModel.Output output : model.outputs(decision)) {
            if (price(output) != 0) {
                outputs.add(output);
            }
        }
        double[] heads = new double[outputs.size()];
        double[] prices = new double[heads.length];
        for (int index = 0; index < heads.length; index++) {
            heads[index] = reference.grossHead(plant, outputs.get(index).node());
            prices[index] = price(outputs.get(index));
        }
        return flows -> {
            double total = 0;
            for (int index = 0; index < heads.length; index++) {
                total += prices[index] * outputs.get(index).quantity().at(powerhouse, heads[index], flows);
            }
            return total;
        };
    }

    /** What the objective loses per m3/s of discharge. */
    double water(int decision) {
        return -reducedCosts[model.outputs(decision).get(0).probe()];
    }

    /** The MW per m3/s at which the plant's power is worth as much as its water, or infinity if power is worth nothing. */
    double breakEvenYield(int decision) {
        double power = 0;
        for (int node : network.decisions().nodes(decision)) {
            power += powerPrice.applyAsDouble(node);
        }
        return power > 0 ? water(decision) / power : Double.POSITIVE_INFINITY;
    }

    private double price(CommitmentModel.Output output) {
        return output.probe() == CommitmentModel.SUPPLY
                ? powerPrice.applyAsDouble(output.node())
                : reducedCosts[output.probe()];
    }

    /** What it loses per unit of a cost. */
    double money(int decision) {
        double total = 0;
        for (int node : network.decisions().nodes(decision)) {
            total += moneyWeights[node];
        }
        return total;
    }

    /** The operating points that the solution mixes. */
    List<double[]> used(int decision) {
        LoadingRange range = model.range(decision);
        List<double[]> used = new ArrayList<>();
        double weight = 0;
        for (int position = 1; position < range.size() && model.isMixed(decision); position++) {
            weight += values[range.column(position)];
            if (values[range.column(position)] > USED) {
                used.add(range.point(position));
            }
        }
        if (model.isMixed(decision) && weight < 1 - USED) {
            used.add(range.point(LoadingRange.BASE));
        }
        return used;
    }

    /** What the plant earns in the solution at these prices, given the plan that the program is written around. */
    double earned(LinearisationPoint reference) {
        double total = 0;
        for (int decision = 0; decision < network.decisions().size(); decision++) {
            total += model.range(decision).expression(gain(reference, decision)).at(values)
                    - money(decision) * model.switchCosts(decision).at(values);
        }
        return total;
    }
}
