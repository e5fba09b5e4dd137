package io.headrace.sddp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.testing.RandomRiver;
import io.headrace.testing.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The bound against every path of the same lattice, solved as one LP by sharm. */
class WholeTreeTest {
    private static final int STEPS = RandomRiver.STEPS;
    private static final Variable INFLOW = Variable.inflow("R0");

    private record Walk(double probability, int state, List<Double> prices, List<Double> inflows) {
        Walk then(double chance, int next, double price, double inflow) {
            return new Walk(
                    probability * chance,
                    next,
                    Stream.concat(prices.stream(), Stream.of(price)).toList(),
                    Stream.concat(inflows.stream(), Stream.of(inflow)).toList());
        }
    }

    @Property(tries = 25, seed = "2027", shrinking = ShrinkingMode.OFF)
    void meetsItWithDelaysPumpsAndMarkovPrices(@ForAll long seed, @ForAll boolean multiCut) {
        Lattice lattice = lattice(new SplittableRandom(seed), List.of(1, 3, 6), 1);
        assertMeets(river(seed), "cuts: " + (multiCut ? "multi" : "single"), "", tree(lattice, null), lattice);
    }

    /** The gate takes more than the driest inflows bring, so water must be saved, and sometimes that is not enough. */
    @Property(tries = 20, seed = "2027", shrinking = ShrinkingMode.OFF)
    void meetsItWhereLimitsNeedSavingAndRefusesWhatItRefuses(@ForAll long seed) {
        Lattice lattice = lattice(new SplittableRandom(seed), List.of(2, 5, 6), -8);
        String river = river(seed).replaceAll("min_flow: [0-9.]+, max_flow: 4", "min_flow: 11, max_flow: 15");
        ScenarioTree tree = tree(lattice, null);
        try {
            Studies.run(river + "pipeline: [{use: sharm}]", tree);
        } catch (InfeasibleException noPlan) {
            assertThatThrownBy(() -> Studies.run(river + "pipeline: [{use: sddp, iterations: 60}]", lattice))
                    .as(river)
                    .isInstanceOf(InfeasibleException.class);
            return;
        }
        assertMeets(river, "", "", tree, lattice);
    }

    /** With one uncertain stage, the nested measure is that of the total. */
    @Property(tries = 10, seed = "2027", shrinking = ShrinkingMode.OFF)
    void meetsItUnderRisk(@ForAll long seed, @ForAll boolean multiCut) {
        Lattice lattice = lattice(new SplittableRandom(seed), List.of(3), 1);
        String risk = "risk: {weight: 0.6, alpha: 0.3}";
        assertMeets(
                river(seed), "cuts: " + (multiCut ? "multi, " : "single, ") + risk, risk, tree(lattice, null), lattice);
    }

    @Property(tries = 10, seed = "2027", shrinking = ShrinkingMode.OFF)
    void meetsItWithAutoregressiveInflow(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Lattice lattice = lattice(random, List.of(4), 1);
        TimeGrid time = Studies.harness()
                .steps(river(seed) + "pipeline: [{use: shop}]")
                .get(0)
                .time();
        InflowAutoregression model = new InflowAutoregression(
                time,
                List.of(INFLOW),
                IntStream.range(0, STEPS)
                        .mapToObj(step -> new InflowAutoregression.Stage(
                                Series.of(15),
                                Series.of(random.nextDouble(7, 9)),
                                List.of(Series.of(random.nextDouble(0.3, 0.7), random.nextDouble(-0.05, 0.2))),
                                List.of(Series.of(step % 2 == 1 ? 4 : 0))))
                        .toList(),
                List.of(Series.of(9, 17)));
        assertMeets(river(seed), "autoregression: true, outcomes: 2", "", tree(lattice, model), lattice, model);
    }

    private static void assertMeets(String river, String keys, String sharmKeys, ScenarioTree tree, Product... given) {
        double whole = Studies.objective(river + "pipeline: [{use: sharm, " + sharmKeys + "}]", tree);
        String study = river + "pipeline: [{use: sddp, samples: 2, iterations: %s, " + keys + "}]";
        StepResult trained = Studies.run(study.formatted(30), given);
        // Some paths are rare, and a pass has to take them.
        for (int iterations : List.of(150, 800)) {
            if (trained.figure("objective") > whole * (1 + 1e-7)) {
                trained = Studies.run(study.formatted(iterations), given);
            }
        }
        double[] bounds = Tables.column(trained, "log", "bound");
        assertThat(trained.figure("objective")).as(river).isCloseTo(whole, within(1e-6 * whole));
        assertThat(Arrays.stream(bounds).map(bound -> -bound).toArray()).isSorted();
        assertThat(bounds[bounds.length - 1]).isGreaterThan(whole * (1 - 1e-9));
    }

    /** Without what makes sharm's program a mixed-integer one. */
    private static String river(long seed) {
        return RandomRiver.study(seed, false)
                .replace("max_sale: 45", "max_sale: 1000")
                .replaceAll(" *release_threshold.*\n", "");
    }

    /** The given stages have two states and two outcomes. */
    private static Lattice lattice(SplittableRandom random, List<Integer> branching, double leastInflow) {
        List<Lattice.Stage> stages = new ArrayList<>();
        for (int step = 0; step < STEPS; step++) {
            int before = step == 0 ? 1 : stages.get(step - 1).states().size();
            boolean splits = branching.contains(step);
            boolean stays = !splits && before == 2 && random.nextBoolean();
            double dry = splits ? random.nextDouble(0.2, 0.8) : 1;
            stages.add(new Lattice.Stage(
                    Stream.generate(() -> Map.of(Variable.PRICE, random.nextDouble(5, 90)))
                            .limit(splits || stays ? 2 : 1)
                            .toList(),
                    IntStream.range(0, before)
                            .mapToObj(from -> {
                                double first = splits ? random.nextDouble(0.2, 0.8) : from;
                                return splits || stays ? Series.of(first, 1 - first) : Series.of(1);
                            })
                            .toList(),
                    DoubleStream.of(dry, 1 - dry)
                            .filter(chance -> chance > 0)
                            .mapToObj(chance -> new Lattice.Outcome(
                                    chance, Map.of(INFLOW, Math.abs(random.nextDouble(leastInflow, 25)))))
                            .toList()));
        }
        return new Lattice(stages, List.of());
    }

    /** Two equally likely outcomes with the mean 0 and the variance 1 can only be −1 and 1. */
    private static ScenarioTree tree(Lattice lattice, InflowAutoregression model) {
        List<Walk> walks = List.of(new Walk(
                1,
                0,
                List.of(),
                model == null
                        ? List.of()
                        : List.of(model.past().get(0).at(1), model.past().get(0).at(0))));
        for (int step = 0; step < STEPS; step++) {
            Lattice.Stage stage = lattice.stages().get(step);
            List<Walk> longer = new ArrayList<>();
            for (Walk walk : walks) {
                for (int state = 0; state < stage.states().size(); state++) {
                    for (Lattice.Outcome outcome : model == null
                            ? stage.outcomes()
                            : outcomes(model.stages().get(step), walk.inflows)) {
                        longer.add(walk.then(
                                stage.transition().get(walk.state).at(state) * outcome.probability(),
                                state,
                                stage.states().get(state).get(Variable.PRICE),
                                outcome.values().get(INFLOW)));
                    }
                }
            }
            walks = longer.stream().filter(walk -> walk.probability > 0).toList();
        }
        List<Scenario> paths = new ArrayList<>();
        walks.forEach(walk -> paths.add(new Scenario(
                "p" + paths.size(),
                walk.probability,
                List.of(
                        Series.generate(STEPS, walk.prices::get),
                        Series.generate(STEPS, step -> walk.inflows.get(walk.inflows.size() - STEPS + step))))));
        return new ScenarioTree(STEPS, List.of(Variable.PRICE, INFLOW), paths);
    }

    private static List<Lattice.Outcome> outcomes(InflowAutoregression.Stage stage, List<Double> past) {
        Series lags = stage.coefficients().get(0);
        double mean = stage.intercepts().at(0)
                + lags.at(0) * past.get(past.size() - 1)
                + lags.at(1) * past.get(past.size() - 2);
        double spread = stage.noiseFactor().get(0).at(0);
        return spread == 0
                ? List.of(new Lattice.Outcome(1, Map.of(INFLOW, mean)))
                : List.of(
                        new Lattice.Outcome(0.5, Map.of(INFLOW, mean - spread)),
                        new Lattice.Outcome(0.5, Map.of(INFLOW, mean + spread)));
    }
}
