package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.StepFailedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Steps that change the watercourse for later ones, or run pipelines of their own. */
class ComposingStepsIT {
    private static final String CHANGES =
            "public List<Class<? extends Product>> makes() { return List.of(WatercourseChange.class); }";

    @TempDir
    static Path home;

    private static Live live;

    @BeforeAll
    static void start() throws IOException {
        live = new Live(home);
    }

    @AfterAll
    static void stop() throws IOException {
        live.close();
    }

    private static void deploy(String name, String members, String result) throws IOException {
        live.deploy(
                name + ".jar",
                new TestJar(
                        "Step",
                        name,
                        members + "public StepResult run(StepInput input, RunContext context) { " + result + " }"));
    }

    private static List<Long> objectives(String pipeline) throws IOException {
        return live.run(pipeline).steps().stream()
                .flatMap(step -> step.figures().stream().limit(1))
                .map(figure -> Math.round(figure.value()))
                .toList();
    }

    @Test
    void aLaterStepStartsFromTheStateThatAPlanLeaves() throws Exception {
        deploy(
                "advance",
                CHANGES + "public List<Need> needs() { return List.of(Need.required(Schedule.class)); }",
                "return StepResult.builder(Status.DONE).product(WatercourseChange.startingFrom(input.get(Schedule.class).stateAfter(input.watercourse(), 0, 2))).build();");
        String study = Live.study(
                        "{use: shop}, {use: advance}, {id: rest, use: shop, time: {start: 2027-01-11T02:00Z, step: 1h, steps: 2}}")
                .replace(
                        "[10, 50, 20, 40]",
                        "{2027-01-11T00:00Z: 10, 2027-01-11T01:00Z: 50, 2027-01-11T02:00Z: 20, 2027-01-11T03:00Z: 40}");
        List<String> said = new ArrayList<>();
        // The first two hours leave 50 MWh, to be sold at 40.
        assertThat(live.runStudy(study, said::add)
                        .steps()
                        .get(2)
                        .figures()
                        .get(0)
                        .value())
                .isCloseTo(2000, within(1e-6));
        assertThat(said).contains("rest: It ran on the watercourse as changed by 'advance'.");
        assertThatThrownBy(() -> live.run("{use: shop}, {use: advance}, {id: again, use: shop}"))
                .hasMessageContaining("The state is that of 2027-01-11T02:00Z");
    }

    @Test
    void aLaterStepIsCheckedOnTheChangedWatercourse() throws Exception {
        deploy(
                "reach",
                CHANGES,
                "return StepResult.builder(Status.DONE).product((WatercourseChange) (time, river) -> river.toBuilder().rivers(List.of(River.builder(\"Reach\").from(river.reservoirs().get(0).name()).build())).build()).build();");
        assertThatThrownBy(() -> live.run("{use: markov, stages: [{}, {}, {}, {}]}, {use: reach}, {use: sdp}"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("study.yaml:6: SDP cannot honour the flow of river 'Reach'");
    }

    @Test
    void aStepRunsAPipelineOfItsOwnOnWhatItGivesIt() throws Exception {
        deploy("variant", "", """
        ScenarioTree doubled = ScenarioTree.ofOnePath("doubled", 4, List.of(Variable.PRICE), List.of(Series.of(20, 100, 40, 80)));
        List<StepRecord> done = context.runPipeline(List.of(
                new StepDefinition("plan", "sharm", input.time(), input.watercourse(), Parameters.NONE),
                new StepDefinition("judge", "replay", input.time(), input.watercourse(), Parameters.NONE)), List.of(doubled));
        return StepResult.builder(Status.DONE).figure("objective", "Objective", done.get(1).result().figure("objective"), "").build();""");
        assertThat(objectives("{use: variant}, {use: shop}")).containsExactly(14_000L, 7000L);
    }

    @Test
    void aPipelineThatRunsItselfIsStopped() throws Exception {
        deploy(
                "echo",
                "",
                "return context.runPipeline(List.of(new StepDefinition(\"echo\", \"echo\", input.time(), input.watercourse(), Parameters.NONE)), List.of()).get(0).result();");
        assertThatThrownBy(() -> live.run("{use: echo}"))
                .isInstanceOf(StepFailedException.class)
                .hasMessageContaining("inside each other more than 8 deep");
    }
}
