package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.Orders;
import io.headrace.api.plan.Schedule;
import io.headrace.api.policy.Policy;
import io.headrace.api.provider.Provider;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.api.step.ScheduleReplayer;
import io.headrace.api.step.Scheduler;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.TreeBuilder;
import io.headrace.api.step.TreeReducer;
import io.headrace.api.step.WaterValueSolver;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StudyReader;
import io.headrace.runtime.pipeline.Role;
import io.headrace.runtime.pipeline.StudyFiles;
import io.headrace.testkit.LpSolverContract;
import io.headrace.testkit.Samples;
import io.headrace.testkit.ScenarioGeneratorContract;
import io.headrace.testkit.SchedulerContract;
import io.headrace.testkit.StepContract;
import io.headrace.testkit.TestContext;
import io.headrace.testkit.TreeBuilderContract;
import io.headrace.testkit.TreeReducerContract;
import io.headrace.testkit.WaterValueSolverContract;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Every shipped step and the solver, out of Felix, against the test kit's contract for its service. */
class ContractsIT extends ShippedProviders {
    private static final String HISTORY =
            Program.EXAMPLES.resolve("scenarios/history.csv").toString();

    private static final String RESERVE_MARKET = """
            format: 1
            time: {start: 2027-01-11T00:00Z, step: 1h, steps: 4}
            market: {price: [10, 50, 20, 40]}
            reservoirs: [{name: Lake, max_volume: 9, start_volume: 5, end_value: 7000, levels: [[0, 290], [9, 310]]}]
            plants:
              - name: Station
                from: Lake
                outlet_level: 190
                units: [{name: G1, turbine_efficiency: [{head: 110, points: [[10, 84], [20, 93], [25, 90]]}]}]
            reserves: [{name: R, kind: frr, direction: up, units: [G1], price: 30, max_sale: 5}]
            pipeline: [{use: shop}]
            """;

    private static List<StepDefinition> pipelineOf(String study) {
        Path file = Path.of("study.yaml");
        return named(StudyReader.class, "headrace")
                .read(
                        List.of(file),
                        new StudyFiles(catalog, Set.of()).with(file, study.getBytes(StandardCharsets.UTF_8)))
                .pipeline();
    }

    /** A step as a study has it, on the kit's own river. */
    record Case(String name, String keys) {
        StepDefinition step() {
            // Only read, not wired, since the contracts bring the input.
            return pipelineOf(Live.study("{id: prices, use: ensemble}, {id: inflows, use: ensemble}, {use: " + name
                            + ", " + keys + "}"))
                    .get(2);
        }

        <P> P provider(Class<P> service) {
            return service.cast(catalog.resolve(name).orElseThrow());
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static LpSolver highs() {
        return catalog.ranked(LpSolver.class).get(0);
    }

    static List<Case> generators() {
        String fitted =
                "time: {start: 2025-01-06T00:00+01:00, step: 1w, steps: 4}, price: '%1$s#price', inflow: {Lake: '%1$s#Upper'}, "
                        .formatted(HISTORY);
        return List.of(
                new Case("ensemble", "price: [[1, 2, 3, 4], [4, 3, 2, 1]]"),
                new Case(
                        "markov", "stages: [{}, {}, {}, {states: [{price: 1}, {price: 2}], transition: [[0.5, 0.5]]}]"),
                new Case("shifted", "shifts: [-5, 5]"),
                new Case("historical", fitted + "seed: 2"),
                new Case("seasonal-ar", fitted + "paths: 5"),
                new Case("sarima", fitted + "paths: 5"),
                new Case("rnn", fitted + "paths: 5, iterations: 2, hidden: 2"),
                new Case("hydro-price", fitted + "paths: 5, filling: '" + HISTORY + "#filling'"));
    }

    static List<Case> reducers() {
        return Stream.of("fast-forward", "backward-reduction", "k-medoids")
                .map(name -> new Case(name, "keep: 4"))
                .toList();
    }

    static List<Case> builders() {
        return List.of(
                new Case("forward-construction", "tolerance: 0.5"),
                new Case("backward-construction", "tolerance: 0.5"),
                new Case("lattice", "states: 2"));
    }

    static List<Case> schedulers() {
        return List.of(new Case("shop", "gap: 0"), new Case("sharm", "gap: 0"));
    }

    static List<Case> waterValues() {
        return List.of(
                new Case("sdp", "levels: 201"), new Case("sddp", "iterations: 10"), new Case("week-ahead", "at: 0h"));
    }

    static List<Case> steps() {
        return List.of(
                new Case("bid", "id: bid"),
                new Case("clear", "id: clear"),
                new Case("sell-reserves", "id: sold"),
                new Case("carry-over", "id: state"),
                new Case("regulation", "now: 2027-01-10T12:00Z"),
                new Case("maintenance", "durations: {Station: 1}"),
                new Case("expansion", "cost_per_mw: 1000, lifetime_years: 40, interest: 0.05, max_total_mw: 50"),
                new Case("combine", "from: [prices, inflows]"),
                new Case("contract-price", "power: 5"),
                new Case("risk-frontier", "id: frontier"),
                new Case("stability", "reducer: fast-forward, keep: [2, 4], common_steps: 1"),
                new Case("simulate", "id: simulate"),
                new Case("hedge", "forward: 30, risk: {weight: 0.5, alpha: 0.5}"),
                new Case("variants", "pipeline: [{use: sharm}], variants: {one: {}, other: {}}"),
                new Case("outage-cost", "of: Station, duration: 2h, pipeline: [{use: sharm}]"),
                new Case(
                        "backtest",
                        "every: 2h, horizon: 4h, strategies: {plain: {forecast: actual, pipeline: [{use: shop}]}}"),
                new Case("replay", "id: replay"));
    }

    @Test
    void noShippedStepIsLeftOut() {
        assertThat(Stream.of(generators(), reducers(), builders(), schedulers(), waterValues(), steps())
                        .flatMap(List::stream)
                        .map(Case::name))
                .containsExactlyInAnyOrderElementsOf(Role.ALL.stream()
                        .flatMap(role -> catalog.all(role.service()).stream())
                        .map(Provider::name)
                        .toList());
    }

    @Nested
    class Highs extends LpSolverContract {
        @Override
        protected LpSolver provider() {
            return highs();
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("io.headrace.runtime.ContractsIT#generators")
    class Generators extends ScenarioGeneratorContract {
        @Parameter
        Case given;

        @Override
        protected ScenarioGenerator provider() {
            return given.provider(ScenarioGenerator.class);
        }

        @Override
        protected Parameters parameters() {
            return given.step().parameters();
        }

        @Override
        protected StepInput input() {
            return new StepInput(given.step().time(), given.step().watercourse(), List.of());
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("io.headrace.runtime.ContractsIT#reducers")
    class Reducers extends TreeReducerContract {
        @Parameter
        Case given;

        @Override
        protected TreeReducer provider() {
            return given.provider(TreeReducer.class);
        }

        @Override
        protected Parameters parameters() {
            return given.step().parameters();
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("io.headrace.runtime.ContractsIT#builders")
    class Builders extends TreeBuilderContract {
        @Parameter
        Case given;

        @Override
        protected TreeBuilder provider() {
            return given.provider(TreeBuilder.class);
        }

        @Override
        protected Parameters parameters() {
            return given.step().parameters();
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("io.headrace.runtime.ContractsIT#schedulers")
    class Schedulers extends SchedulerContract {
        @Parameter
        Case given;

        @Override
        protected List<ScheduleReplayer> others() {
            return catalog.all(ScheduleReplayer.class);
        }

        @Override
        protected Scheduler provider() {
            return given.provider(Scheduler.class);
        }

        @Override
        protected LpSolver solver() {
            return highs();
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("io.headrace.runtime.ContractsIT#waterValues")
    class WaterValueSolvers extends WaterValueSolverContract {
        @Parameter
        Case given;

        @Override
        protected WaterValueSolver provider() {
            return given.provider(WaterValueSolver.class);
        }

        @Override
        protected Parameters parameters() {
            return given.step().parameters();
        }

        @Override
        protected LpSolver solver() {
            return highs();
        }

        @Override
        protected Instant moment() {
            return given.name().equals("week-ahead") ? Samples.TIME.startOf(0).toInstant() : super.moment();
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("io.headrace.runtime.ContractsIT#steps")
    class Steps extends StepContract {
        @Parameter
        Case given;

        @Override
        protected Step provider() {
            return given.provider(Step.class);
        }

        @Override
        protected Parameters parameters() {
            return given.step().parameters();
        }

        @Override
        protected StepInput input() {
            if (given.name().equals("combine")) {
                return Samples.input(only(0), only(1));
            }
            if (given.name().equals("clear")) {
                StepResult bid = steps().get(0).provider(Step.class).run(Samples.input(Samples.fan()), withHighs());
                return Samples.input(bid.product(Orders.class).orElseThrow());
            }
            if (Set.of("sell-reserves", "carry-over", "regulation").contains(given.name())) {
                StepDefinition shop = pipelineOf(RESERVE_MARKET).get(0);
                StepResult plan = named(Scheduler.class, "shop")
                        .schedule(new StepInput(shop.time(), shop.watercourse(), List.of()), withHighs());
                return new StepInput(
                        shop.time(),
                        shop.watercourse(),
                        List.of(plan.product(Schedule.class).orElseThrow()));
            }
            if (given.name().equals("hedge")) {
                return Samples.input(named(Scheduler.class, "sharm")
                        .schedule(Samples.input(Samples.fan()), withHighs())
                        .product(Schedule.class)
                        .orElseThrow());
            }
            if (given.name().equals("replay")) {
                return Samples.input(new Schedule(Samples.TIME, ScenarioTree.deterministic(4), 0, List.of()));
            }
            if (given.name().equals("simulate")) {
                Case sdp = waterValues().get(0);
                StepResult values = sdp.provider(WaterValueSolver.class)
                        .solve(Samples.input(Samples.certainLattice()), TestContext.of(Parameters.NONE));
                return Samples.input(
                        Samples.certainLattice(), values.product(Policy.class).orElseThrow());
            }
            return Samples.input(Samples.fan());
        }

        private TestContext withHighs() {
            return new TestContext(Parameters.NONE, highs(), Cancellation.NEVER, 1, List.of());
        }

        private ScenarioTree only(int variable) {
            ScenarioTree fan = Samples.fan();
            return new ScenarioTree(
                    fan.steps(),
                    List.of(fan.variables().get(variable)),
                    fan.scenarios().stream()
                            .map(path -> new Scenario(
                                    path.name(),
                                    path.probability(),
                                    List.of(path.values().get(variable))))
                            .toList());
        }

        @Override
        protected LpSolver solver() {
            return highs();
        }

        @Override
        protected List<? extends Provider> others() {
            return Stream.of(TreeReducer.class, ScheduleReplayer.class, Scheduler.class)
                    .<Provider>flatMap(service -> catalog.all(service).stream())
                    .toList();
        }
    }
}
