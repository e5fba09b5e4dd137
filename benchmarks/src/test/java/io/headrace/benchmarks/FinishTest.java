package io.headrace.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FinishTest {
    private static TimedRun run(String figures, TimedRun.Bound... bounds) throws IOException {
        return new TimedRun(
                new ObjectMapper().readTree("{\"s\": {\"seconds\": 10, " + figures.replace('\'', '"') + "}}"),
                12,
                100,
                List.of(bounds));
    }

    private static void assertWrong(FinishCriterion finish, TimedRun run, double expected, String why) {
        assertThatThrownBy(() -> finish.seconds(run, "s", expected))
                .isInstanceOf(BenchmarkFailure.class)
                .hasMessageContaining(why);
    }

    @Test
    void anAnswerOutsideItsToleranceFails() throws IOException {
        FinishCriterion finish = new FinishCriterion.Equal("objective", 2);
        assertThat(finish.seconds(run("'objective': 101"), "s", 100)).isEqualTo(10);
        assertWrong(finish, run("'objective': 103"), 100, "is 103.0, not 100.0");
        assertWrong(finish, run("'objective': 97"), 100, "is 97.0");
        assertWrong(finish, run("'status': 'done'"), 100, "gave no objective");
    }

    @Test
    void aPlanMayBeALittleBetterButNotImpossiblySo() throws IOException {
        FinishCriterion finish = new FinishCriterion.Close(0.001, 0.01);
        assertThat(finish.seconds(run("'objective': 1005"), "s", 1000)).isEqualTo(10);
        assertWrong(finish, run("'objective': 998"), 1000, "is off");
        assertWrong(finish, run("'objective': 1020"), 1000, "is off");
    }

    @Test
    void anUnprovedOptimumFails() throws IOException {
        assertThat(new FinishCriterion.Proved().seconds(run("'status': 'optimal'"), "s", 0))
                .isEqualTo(10);
        assertWrong(new FinishCriterion.Proved(), run("'status': 'time_limit'"), 0, "time_limit");
    }

    @Test
    void onlyTheIterationsPastTheBoundAreLeftOut() throws IOException {
        TimedRun.Bound[] log = {new TimedRun.Bound(120, 2), new TimedRun.Bound(105, 5), new TimedRun.Bound(101, 8)};
        FinishCriterion finish = new FinishCriterion.BoundReached();
        TimedRun sound = run("'objective': 101, 'simulated': 100, 'simulated_margin': 3", log);
        assertThat(finish.seconds(sound, "s", 110)).isEqualTo(10 - (8 - 5));
        assertWrong(finish, sound, 100, "short of 100.0");
        assertWrong(
                finish, run("'objective': 101, 'simulated': 110, 'simulated_margin': 3", log), 110, "below the 104.0");
    }

    @Test
    void aWholeCommandIsTimedByTheWallAndStillChecked() throws IOException {
        BenchmarkCase whole = new BenchmarkCase(
                "c",
                List.of(),
                new FinishCriterion.Equal("objective", 0),
                Map.of(),
                Set.of(BenchmarkCase.Trait.WHOLE_COMMAND));
        TimedRun run = run("'objective': 5");
        assertThat(whole.seconds(run, Map.of("s", 5.0))).isEqualTo(12);
        assertThatThrownBy(() -> whole.seconds(run, Map.of("s", 6.0))).isInstanceOf(BenchmarkFailure.class);
    }

    @Test
    void theMedianOfAnEvenCountLiesBetweenTheMiddleTwo() throws IOException {
        TimingSamples samples = new TimingSamples();
        for (double seconds : new double[] {9, 1, 4, 2}) {
            samples.add(seconds, run("'objective': 5"));
        }
        assertThat(samples.times()).isEqualTo("3 (1–9)");
        assertThat(samples.megabytes()).isEqualTo(100);
    }
}
