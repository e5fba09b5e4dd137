package io.headrace.slp;

import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.TimeGrid;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.program.CurveModel;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.Linearisation;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.PlantModel;
import io.headrace.hydraulics.program.ThresholdModel;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the programs of one search, and remembers where a plant's curve needs binaries. */
final class LinearisedPrograms {
    /** After so many lazy rounds, a plant that still leaves its curve gets binaries in every decision. */
    private static final int LAZY_ROUNDS = 4;

    /** A correction's moves cost this many times what they could earn. */
    private static final double MOVE_PENALTY = 10;

    /** In a close-in iteration, earlier spill must gain this share of what its water could earn. */
    private static final double EARLY_SPILL_PENALTY = 1e-3;

    /** Above so many units times decisions, branch and bound over every unit combination takes too long. */
    private static final int LARGE = 1500;

    /** Above so many, a close-in program takes longer than all the rest, for a gain far below the gap. */
    private static final int VERY_LARGE = 10_000;

    private final PlanningProblem network;
    private final BitSet[] ordered;
    private final CrestRule crests;
    private final int[] rounds;
    private final double[] spans;

    private final boolean large;
    private final boolean veryLarge;
    private final boolean heavy;

    LinearisedPrograms(PlanningProblem network) {
        this.network = network;

        ordered = Stream.generate(BitSet::new).limit(network.plants()).toArray(BitSet[]::new);
        rounds = new int[network.plants()];
        crests = new CrestRule(network);
        long units = network.watercourse().plants().stream()
                .mapToLong(plant -> plant.units().size())
                .sum();
        long size = units * network.decisions().size();
        large = size > LARGE;
        veryLarge = size > VERY_LARGE;
        // A tunnel or a weir slows branch and bound at least as much as a unit does.
        heavy = network.hasUnits()
                && size
                                + (long) (network.watercourse().tunnels().size()
                                                + network.basins().weirs().size())
                                        * network.decisions().size()
                        > LARGE;
        spans = IntStream.range(0, network.reservoirs()).mapToDouble(this::span).toArray();
    }

    /** How far the search for whole choices can go in the time that a user will wait. */
    ProgramSolver.Effort effort() {
        return large ? ProgramSolver.Effort.ROUNDING : heavy ? ProgramSolver.Effort.NEARBY : ProgramSolver.Effort.FULL;
    }

    /** The Mm3 by which plants can move a reservoir whose level matters, and 0 for any other. */
    private double span(int reservoir) {
        int basin = network.basins().of(reservoir);
        if ((basin != Waterways.NONE
                        && !network.basins().all().get(basin).tunnels().isEmpty())
                || hasLevelRule(reservoir)) {
            double most = network.watercourse().plants().stream()
                    .mapToDouble(plant -> plant.generation().maxDischarge())
                    .max()
                    .orElse(Double.POSITIVE_INFINITY);
            return movable(reservoir, most);
        }
        Waterways ways = network.ways();
        double flow = IntStream.range(0, network.plants())
                .filter(plant -> network.powerhouse(plant).isPresent()
                        && network.reservoir(reservoir).levels() != null)
                .filter(plant ->
                        ways.from(ways.ofPlant(plant)) == reservoir || ways.to(ways.ofPlant(plant)) == reservoir)
                .mapToDouble(plant -> network.plant(plant).generation().maxDischarge())
                .sum();
        return movable(reservoir, flow);
    }

    private double movable(int reservoir, double flow) {
        return Math.min(
                network.reservoir(reservoir).maxVolume(),
                flow
                        * TimeGrid.MM3_PER_M3S_HOUR
                        * network.time().hoursBefore(network.time().steps()));
    }

    private boolean hasLevelRule(int reservoir) {
        return network.rules().stream()
                .filter(rule -> !rule.limit().isLinear())
                .flatMap(rule -> rule.ruleTerms().stream())
                .anyMatch(ruleTerm -> ruleTerm.object() == reservoir);
    }

    CrestRule crests() {
        return crests;
    }

    boolean isLarge() {
        return large;
    }

    boolean isVeryLarge() {
        return veryLarge;
    }

    /** A first look at a large problem, in which unit combinations blend and starts are free. It gives prices and heads. */
    HydroProgram survey(LinearisationPoint reference) {
        return earning(reference, committing(reference, true, plant -> blended(reference, plant)));
    }

    /** Units start and stop freely, and the volumes that set their heads stay within a radius. */
    HydroProgram commitment(LinearisationPoint reference, double radius) {
        return within(
                earning(
                        reference,
                        committing(reference, false, plant -> new OperatingPoints(reference, plant, large)::all)),
                reference,
                radius);
    }

    /** As {@link #commitment}, among the unit combinations that look good at the prices of an earlier such program or survey. */
    HydroProgram shortlisted(LinearisationPoint reference, double radius, ProgramSolution earlier) {
        return within(
                earning(
                        reference,
                        committing(
                                reference,
                                false,
                                plant -> !CommitmentShortlist.suits(network, plant)
                                        ? new OperatingPoints(reference, plant, large)::all
                                        : new CommitmentShortlist(
                                                reference,
                                                plant,
                                                new OperatingPoints(reference, plant, large),
                                                earlier.pricesFor(plant))::at)),
                reference,
                radius);
    }

    HydroProgram elastic(LinearisationPoint reference) {
        Linearisation around = new Linearisation(network, reference.waters());
        UnitModels units = committing(
                reference,
                large,
                plant -> large ? blended(reference, plant) : new OperatingPoints(reference, plant, false)::all);
        return crests.everywhere(HydroProgram.elastic(network, models(reference, around, units), around), reference);
    }

    private IntFunction<List<double[]>> blended(LinearisationPoint reference, int plant) {
        OperatingPoints offers = new OperatingPoints(reference, plant, large);
        return CommitmentShortlist.suits(network, plant) ? offers::envelope : offers::all;
    }

    private HydroProgram earning(LinearisationPoint reference, UnitModels units) {
        Linearisation around = new Linearisation(network, reference.waters());
        return crests.whereBroken(
                HydroProgram.maximisingProfit(network, models(reference, around, units), around), reference);
    }

    /** The commitment is fixed, and both flows and volumes stay within a radius. */
    HydroProgram closeIn(LinearisationPoint reference, double radius) {
        return within(earning(reference, closingIn(reference, Math.min(1, radius), decision -> 0)), reference, radius);
    }

    /** As {@link #closeIn}. Where the head is worth nothing, errors of linearisation would otherwise draw spill below the crest. */
    HydroProgram closeInSpillingLate(LinearisationPoint reference, double radius, double moneyPerFlowHour) {
        HydroProgram program = closeIn(reference, radius);
        new MovePenalties(program, reference, atEachNode(EARLY_SPILL_PENALTY * moneyPerFlowHour)).onEarlierSpill();
        return program;
    }

    private IntToDoubleFunction atEachNode(double moneyPerFlowHour) {
        return node -> moneyPerFlowHour
                * network.hours(node)
                * Math.max(1e-4, network.tree().probabilityOf(node));
    }

    /** The commitment is fixed, and flows move no further than it takes to meet the limits. */
    HydroProgram correction(LinearisationPoint reference, double moneyPerFlowHour) {
        IntToDoubleFunction penalty = atEachNode(MOVE_PENALTY * moneyPerFlowHour);
        HydroProgram program =
                earning(reference, closingIn(reference, 1, decision -> network.decisions().nodes(decision).stream()
                        .mapToDouble(penalty::applyAsDouble)
                        .sum()));
        new MovePenalties(program, reference, penalty).onEveryFlow();
        return program;
    }

    /** Chooses the model of each plant with units. */
    @FunctionalInterface
    private interface UnitModels {
        PlantModel create(LpBuilder lp, HeadChanges heads, int plant);
    }

    private static UnitModels committing(
            LinearisationPoint reference, boolean blending, IntFunction<IntFunction<List<double[]>>> offers) {
        return (lp, heads, plant) -> new CommitmentModel(lp, heads, plant, reference, offers.apply(plant), blending);
    }

    private UnitModels closingIn(LinearisationPoint reference, double radius, IntToDoubleFunction penalty) {
        return (lp, heads, plant) -> new CloseInModel(lp, heads, plant, reference, radius, large, penalty);
    }

    private PlantModel.Factory models(LinearisationPoint reference, Linearisation around, UnitModels units) {
        return (lp, volumes, plant) -> new ThresholdModel(
                lp,
                volumes,
                plant,
                network.plant(plant).generation() instanceof PowerCurve curve
                        ? new CurveModel(
                                lp,
                                plant,
                                curve.curve(),
                                ordered[plant]::get,
                                decision -> reference.discharge(plant, decision))
                        : units.create(lp, new HeadChanges(reference, plant, lp, volumes, around), plant),
                decision -> reference.mayDischarge(plant, decision));
    }

    private HydroProgram within(HydroProgram program, LinearisationPoint reference, double radius) {
        for (int reservoir = 0; reservoir < spans.length; reservoir++) {
            double reach = radius * spans[reservoir];
            for (int node = 0;
                    reach > 0 && reach < network.reservoir(reservoir).maxVolume() && node < network.nodes();
                    node++) {
                double present = reference.volumes()[reservoir][node];
                program.lp().constrain(program.volumes().after(reservoir, node), present - reach, present + reach);
            }
        }
        return program;
    }

    /** The least radius around one plan's volumes that holds another's. */
    double distance(ReplayedPlan from, ReplayedPlan to) {
        return IntStream.range(0, spans.length)
                .filter(reservoir -> spans[reservoir] > 0)
                .mapToDouble(reservoir -> IntStream.range(0, network.nodes())
                                .mapToDouble(node ->
                                        Math.abs(from.volumes()[reservoir][node] - to.volumes()[reservoir][node]))
                                .max()
                                .orElse(0)
                        / spans[reservoir])
                .max()
                .orElse(0);
    }

    /**
     * Gives binaries to each decision in which a solution lies below a plant's curve, and to those with a negative
     * price, where the next solution would try the same.
     *
     * @return whether any were added
     */
    boolean orderSegments(HydroProgram program, double[] values) {
        boolean added = false;
        for (int index = 0; index < network.plants(); index++) {
            int plant = index;
            int[] below = IntStream.range(0, network.decisions().size())
                    .filter(decision -> !ordered[plant].get(decision) && isBelowCurve(program, values, plant, decision))
                    .toArray();
            if (below.length > 0) {
                boolean everywhere = ++rounds[plant] > LAZY_ROUNDS;
                int area = network.watercourse().areaIndex(network.plant(plant).area());
                Arrays.stream(below).forEach(ordered[plant]::set);
                IntStream.range(0, network.nodes())
                        .filter(node -> everywhere
                                || (network.forecast().trades(area)
                                        && network.forecast().price(area, node) < 0))
                        .forEach(node -> ordered[plant].set(network.decisions().of(node)));
                added = true;
            }
        }
        return added;
    }

    private boolean isBelowCurve(HydroProgram program, double[] values, int plant, int decision) {
        double flow = program.flow(
                        network.ways().ofPlant(plant), network.decisions().firstNode(decision))
                .at(values);
        return network.plant(plant).generation() instanceof PowerCurve curve
                && curve.curve().at(flow) - program.power(plant, decision).at(values) > ReplayedPlan.TOLERANCE / 10;
    }
}
