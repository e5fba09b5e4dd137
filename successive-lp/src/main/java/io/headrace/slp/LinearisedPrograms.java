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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the programs of one search, and remembers where a plant's curve needs binaries. */
final class LinearisedPrograms {
    /** After so many lazy rounds, a plant that still leaves its curve gets binaries in every decision. */
    private static final int LAZY_ROUNDS = 4;

    /** In units times decisions. */
    private static final double LARGE = 15_000;

    /** A correction's moves cost this many times what they could earn. */
    private static final double MOVE_PENALTY = 10;

    /** In a close-in iteration, earlier spill must gain this share of what its water could earn. */
    private static final double EARLY_SPILL_PENALTY = 1e-3;

    private final PlanningProblem network;
    private final BitSet[] ordered;
    private final CrestRule crests;
    private final int[] rounds;
    private final double[] spans;

    private final Map<Integer, PlantCoupling> couplings = new HashMap<>();
    private final Map<Integer, DispatchCache> dispatches = new HashMap<>();

    LinearisedPrograms(PlanningProblem network) {
        this.network = network;

        ordered = Stream.generate(BitSet::new).limit(network.plants()).toArray(BitSet[]::new);
        rounds = new int[network.plants()];
        crests = new CrestRule(network);
        for (int plant = 0; plant < network.plants(); plant++) {
            if (network.powerhouse(plant).isPresent()) {
                couplings.put(plant, new PlantCoupling(network, plant));
                dispatches.put(
                        plant, new DispatchCache(network.powerhouse(plant).orElseThrow()));
            }
        }
        spans = IntStream.range(0, network.reservoirs()).mapToDouble(this::span).toArray();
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

    /** Whether a correction, in which nearly everything stays put, is solved far sooner by presolve than from the usual basis. */
    boolean isLarge() {
        return (double) network.decisions().size()
                        * network.watercourse().plants().stream()
                                .mapToInt(plant -> plant.units().size())
                                .sum()
                > LARGE;
    }

    CrestRule crests() {
        return crests;
    }

    /** What a plant with units can do around a plan. */
    OperatingPoints operatingPoints(LinearisationPoint reference, int plant) {
        return new OperatingPoints(
                reference,
                plant,
                Objects.requireNonNull(couplings.get(plant)),
                Objects.requireNonNull(dispatches.get(plant)));
    }

    /** The plants that have too many unit combinations for all to be weighed. */
    List<Integer> plantsWithManyCombinations() {
        return dispatches.entrySet().stream()
                .filter(each -> !each.getValue().combinations().isComplete())
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    /** A first look, in which unit combinations blend and starts are free. It gives prices and heads. */
    LinearisedProgram survey(LinearisationPoint reference) {
        return committing(reference, true, false, points -> points::outline);
    }

    /** Units start and stop freely among the points on offer, and the volumes that set their heads stay within a radius. */
    LinearisedProgram commitment(LinearisationPoint reference, double radius, Offers offers) {
        return within(committing(reference, false, false, offers), radius);
    }

    /** Chooses a plant's points for each decision. */
    @FunctionalInterface
    interface Offers {
        Offers ALL = points -> points::all;

        PlantOffers of(OperatingPoints points);
    }

    /** It misses its limits by as little as it can, with unit combinations that are whole or that blend. */
    LinearisedProgram elastic(LinearisationPoint reference, boolean blending) {
        return committing(reference, blending, true, Offers.ALL);
    }

    private LinearisedProgram committing(
            LinearisationPoint reference, boolean blending, boolean elastic, Offers offers) {
        Map<Integer, CommitmentModel> models = new TreeMap<>();
        HydroProgram program = write(
                reference,
                elastic,
                (lp, heads, plant) -> models.computeIfAbsent(plant, key -> {
                    OperatingPoints points = operatingPoints(reference, plant);
                    return new CommitmentModel(lp, heads, points, offers.of(points), blending);
                }));
        return new LinearisedProgram(program, reference, models, new UnitLimitRows(), false);
    }

    private LinearisedProgram closingIn(LinearisationPoint reference, CloseInModel.UnitReach reach, boolean presolved) {
        UnitLimitRows limitRows = new UnitLimitRows();
        HydroProgram program = write(
                reference,
                false,
                (lp, heads, plant) -> new CloseInModel(
                        lp, heads, reference, plant, Objects.requireNonNull(couplings.get(plant)), reach, limitRows));
        return new LinearisedProgram(program, reference, Map.of(), limitRows, presolved);
    }

    /** Chooses the model of each plant with units. */
    @FunctionalInterface
    private interface UnitModels {
        PlantModel create(LpBuilder lp, HeadChanges heads, int plant);
    }

    private HydroProgram write(LinearisationPoint reference, boolean elastic, UnitModels units) {
        Linearisation around = new Linearisation(network, reference.waters());
        PlantModel.Factory models = (lp, volumes, plant) -> new ThresholdModel(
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
        return elastic
                ? crests.everywhere(HydroProgram.elastic(network, models, around), reference)
                : crests.whereBroken(HydroProgram.maximisingProfit(network, models, around), reference);
    }

    /** The commitment is fixed, and both flows and volumes stay within a radius. */
    LinearisedProgram closeIn(LinearisationPoint reference, double radius) {
        return within(
                closingIn(reference, new CloseInModel.UnitReach(Math.min(1, radius), decision -> 0), false), radius);
    }

    /** As {@link #closeIn}. Where the head is worth nothing, errors of linearisation would otherwise draw spill below the crest. */
    LinearisedProgram closeInSpillingLate(LinearisationPoint reference, double radius, double moneyPerFlowHour) {
        LinearisedProgram written = closeIn(reference, radius);

        new MovePenalties(written.program(), reference, atEachNode(EARLY_SPILL_PENALTY * moneyPerFlowHour))
                .onEarlierSpill();
        return written;
    }

    private IntToDoubleFunction atEachNode(double moneyPerFlowHour) {
        return node -> moneyPerFlowHour
                * network.hours(node)
                * Math.max(1e-4, network.tree().probabilityOf(node));
    }

    /** The commitment is fixed, and flows move no further than it takes to meet the limits. */
    LinearisedProgram correction(LinearisationPoint reference, double moneyPerFlowHour) {
        IntToDoubleFunction penalty = atEachNode(MOVE_PENALTY * moneyPerFlowHour);
        LinearisedProgram written = closingIn(
                reference,
                new CloseInModel.UnitReach(1, decision -> network.decisions().nodes(decision).stream()
                        .mapToDouble(penalty::applyAsDouble)
                        .sum()),
                isLarge());
        new MovePenalties(written.program(), reference, penalty).onEveryFlow();
        return written;
    }

    private LinearisedProgram within(LinearisedProgram written, double radius) {
        HydroProgram program = written.program();
        for (int reservoir = 0; reservoir < spans.length; reservoir++) {
            double reach = radius * spans[reservoir];
            for (int node = 0;
                    reach > 0 && reach < network.reservoir(reservoir).maxVolume() && node < network.nodes();
                    node++) {
                double present = written.reference().volumes()[reservoir][node];
                program.lp()
                        .narrow(program.volumes().after(reservoir, node).column(0), present - reach, present + reach);
            }
        }
        return written;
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
