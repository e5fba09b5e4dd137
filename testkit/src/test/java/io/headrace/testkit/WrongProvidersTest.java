package io.headrace.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.model.Series;
import io.headrace.api.model.SteppedValue;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.provider.Provider;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.api.step.Scheduler;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.TreeBuilder;
import io.headrace.api.step.TreeReducer;
import io.headrace.api.step.WaterValueSolver;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.Study;
import io.headrace.api.study.StudyReader;
import io.headrace.highs.HighsSolver;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Each provider here has one fault, and must fail the tests of that fault and no other. */
class WrongProvidersTest {
    static Stream<Arguments> cases() {
        return Stream.of(
                Arguments.of(MinimisersDuals.class, "dualsAreWhatTheObjectiveGainsWhenBoundsRise"),
                Arguments.of(IgnoresIntegers.class, "solvesAMipAndItsRelaxationDespiteAnInfeasibleStart"),
                Arguments.of(IgnoresBases.class, "aBasisCarriesTheOptimumToAnotherModel"),
                Arguments.of(InventsAPath.class, "keepsSomeOfTheInputsPathsUnchanged"),
                Arguments.of(WrongGrid.class, "fitsTheGridAndTheWatercourse"),
                Arguments.of(LosesTheInflow.class, "fitsTheGridAndKeepsEveryVariable"),
                Arguments.of(Overdraws.class, "keepsTheWaterBalanceAndTheLimits"),
                Arguments.of(ClaimsAnOptimum.class, "reportsWhatItsPlanEarnsAndClaimsOnlyATrueOptimum"),
                Arguments.of(ValuesPerMwh.class, "valuesWaterAtThePriceThatItWillBeSoldFor"),
                Arguments.of(DependsOnWorkers.class, "givesTheSameResultAgainAndAtAnyNumberOfWorkers"),
                Arguments.of(HidesThatItStopped.class, "whenCancelledGivesWhatItHasOrSaysThatItHasNothing"),
                Arguments.of(
                        ReadsTheDiskItself.class,
                        "getsItsFilesFromTheContextAndTakesNoForAnAnswer refusesNoiseWithAFaultThatNamesTheFile"),
                Arguments.of(WritesMarkupInTheLocale.class, "keepsTheUsersTextAsText writesTheSameTextInEveryLocale"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void failsItsContract(Class<?> contract, String tests) {
        assertThat(EngineTestKit.engine("junit-jupiter")
                        .selectors(DiscoverySelectors.selectClass(contract))
                        .execute()
                        .testEvents()
                        .failed()
                        .map(event -> event.getTestDescriptor().getDisplayName().replaceFirst("\\(.*", "")))
                .containsExactlyInAnyOrder(tests.split(" "));
    }

    @Test
    void aContractThatLacksAParameterSaysWhatToOverride() {
        assertThat(EngineTestKit.engine("junit-jupiter")
                        .selectors(DiscoverySelectors.selectClass(LacksAParameter.class))
                        .execute()
                        .testEvents()
                        .failed()
                        .map(Object::toString))
                .isNotEmpty()
                .allMatch(failure ->
                        failure.contains("requires the parameter 'keep'. Override parameters() in the test"));
    }

    static class LacksAParameter extends StepContract {
        @Override
        protected Step provider() {
            Parameter<Integer> keep =
                    Parameter.whole("keep", Range.ANY, "How many.").required();
            return new Step() {
                @Override
                public String name() {
                    return "keeper";
                }

                @Override
                public String description() {
                    return "Keeps.";
                }

                @Override
                public List<Parameter<?>> parameters() {
                    return List.of(keep);
                }

                @Override
                public StepResult run(StepInput input, RunContext context) {
                    return StepResult.builder(Status.DONE)
                            .figure("kept", "Kept", context.parameters().get(keep), "")
                            .build();
                }
            };
        }
    }

    /** A provider of any service, from its working method. */
    private static <P extends Provider> P working(Class<P> service, Work work) {
        return service.cast(Proxy.newProxyInstance(
                service.getClassLoader(), new Class<?>[] {service}, (proxy, method, arguments) -> {
                    if (method.isDefault()) {
                        return java.lang.reflect.InvocationHandler.invokeDefault(proxy, method, arguments);
                    }
                    return arguments == null
                            ? "wrong"
                            : method.getName().equals("recognises") ? (Object) true : work.on(arguments);
                }));
    }

    interface Work {
        Object on(Object[] arguments) throws IOException;
    }

    /** HiGHS, with one method of its models replaced. */
    private static LpSolver highsBut(String name, Function<LpModel, Object> replacement) {
        LpSolver highs = new HighsSolver();
        return (LpSolver) Proxy.newProxyInstance(
                LpSolver.class.getClassLoader(), new Class<?>[] {LpSolver.class}, (solver, asked, none) -> {
                    if (!(asked.invoke(highs) instanceof LpModel model)) {
                        return asked.invoke(highs);
                    }
                    return Proxy.newProxyInstance(
                            LpModel.class.getClassLoader(),
                            new Class<?>[] {LpModel.class},
                            (proxy, method, arguments) -> {
                                try {
                                    return method.getName().equals(name)
                                            ? replacement.apply(model)
                                            : method.invoke(model, arguments);
                                } catch (InvocationTargetException e) {
                                    throw e.getCause();
                                }
                            });
                });
    }

    private static StepResult tree(int steps, List<Variable> variables) {
        Scenario path = new Scenario(
                "made up",
                1,
                variables.stream().map(variable -> Series.constant(7)).toList());
        return StepResult.builder(Status.DONE)
                .product(new ScenarioTree(steps, variables, List.of(path)))
                .figure("scenarios", "Scenarios", 1, "")
                .build();
    }

    private static Scheduler planning(Status status, double income, Series discharge, Series volume) {
        Schedule plan = new Schedule(
                Samples.TIME,
                ScenarioTree.deterministic(4),
                income,
                List.of(
                        new Schedule.Item(Samples.LAKE, Quantity.VOLUME, volume),
                        new Schedule.Item(Samples.PLANT, Quantity.DISCHARGE, discharge),
                        new Schedule.Item(Samples.PLANT, Quantity.POWER, discharge)));
        return working(Scheduler.class, arguments -> StepResult.builder(status)
                .product(plan)
                .table(plan.toTable())
                .figure("objective", "Objective", income, "")
                .build());
    }

    private static Step counting(ToIntFunction<RunContext> count) {
        return working(Step.class, arguments -> StepResult.builder(Status.DONE)
                .figure("count", "Count", count.applyAsInt((RunContext) arguments[1]), "")
                .build());
    }

    static class MinimisersDuals extends LpSolverContract {
        @Override
        protected LpSolver provider() {
            return highsBut(
                    "duals",
                    model -> Arrays.stream(model.duals()).map(dual -> -dual).toArray());
        }
    }

    static class IgnoresIntegers extends LpSolverContract {
        @Override
        protected LpSolver provider() {
            return highsBut("setInteger", model -> null);
        }
    }

    static class IgnoresBases extends LpSolverContract {
        @Override
        protected LpSolver provider() {
            return highsBut("setBasis", model -> null);
        }
    }

    static class InventsAPath extends TreeReducerContract {
        @Override
        protected TreeReducer provider() {
            return working(TreeReducer.class, arguments -> tree(4, Samples.fan().variables()));
        }
    }

    static class WrongGrid extends ScenarioGeneratorContract {
        @Override
        protected ScenarioGenerator provider() {
            return working(ScenarioGenerator.class, arguments -> tree(168, List.of(Variable.PRICE)));
        }
    }

    static class LosesTheInflow extends TreeBuilderContract {
        @Override
        protected TreeBuilder provider() {
            return working(TreeBuilder.class, arguments -> tree(4, List.of(Variable.PRICE)));
        }
    }

    static class Overdraws extends SchedulerContract {
        @Override
        protected Scheduler provider() {
            return planning(Status.DONE, 9000, Series.of(0, 100, 0, 100), Series.of(0.54, 0.18, 0.18, -0.18));
        }
    }

    static class ClaimsAnOptimum extends SchedulerContract {
        @Override
        protected Scheduler provider() {
            return planning(Status.OPTIMAL, 3500, Series.of(100, 50, 0, 0), Series.of(0.18, 0, 0, 0));
        }
    }

    static class ValuesPerMwh extends WaterValueSolverContract {
        @Override
        protected WaterValueSolver provider() {
            WaterValues values =
                    (time, price) -> new EndValue.PerReservoir(Map.of(Samples.LAKE, SteppedValue.flat(40)));
            return working(
                    WaterValueSolver.class,
                    arguments -> StepResult.builder(Status.DONE).product(values).build());
        }
    }

    static class DependsOnWorkers extends StepContract {
        @Override
        protected Step provider() {
            return counting(context -> context.executor().parallelism());
        }
    }

    static class HidesThatItStopped extends StepContract {
        @Override
        protected Step provider() {
            return counting(context -> context.cancellation().isRequested() ? 0 : 100);
        }
    }

    static class ReadsTheDiskItself extends StudyReaderContract {
        @Override
        protected StudyReader provider() {
            return working(
                    StudyReader.class,
                    arguments -> new Study(
                            Files.readString(files().get(0)),
                            List.of(new StepDefinition("only", "shop", Samples.TIME, Samples.river(), Parameters.NONE)),
                            List.of()));
        }

        @Override
        protected List<Path> files() {
            return List.of(Path.of("pom.xml"));
        }
    }

    static class WritesMarkupInTheLocale extends ResultWriterContract {
        @Override
        protected ResultWriter provider() {
            return working(
                    ResultWriter.class,
                    arguments -> Files.writeString(
                            ((Path) arguments[1]).resolve("page.html"),
                            "%s %.1f"
                                    .formatted(
                                            ((RunRecord) arguments[0]).study().title(), 0.5)));
        }
    }
}
