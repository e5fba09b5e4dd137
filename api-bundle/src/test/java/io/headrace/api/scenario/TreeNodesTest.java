package io.headrace.api.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.model.Series;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TreeNodesTest {
    private static Scenario path(double probability, double... prices) {
        return new Scenario("path", probability, List.of(Series.of(prices)));
    }

    @Test
    void pathsShareNodesOnlyUntilTheyFirstDiffer() {
        ScenarioTree tree = new ScenarioTree(
                3,
                List.of(Variable.PRICE),
                List.of(path(0.5, 0.0, 2, 5), path(0.25, -0.0, 2, 6), path(0.25, 0.0, 3, 5)));
        assertThat(IntStream.range(0, tree.nodeCount()).map(tree::parentOf)).containsExactly(-1, 0, 0, 1, 1, 2);
        assertThat(IntStream.range(0, tree.nodeCount()).mapToDouble(tree::probabilityOf))
                .containsExactly(1.0, 0.75, 0.25, 0.5, 0.25, 0.25);
    }

    @Test
    void probabilitiesMustAddUpToOne() {
        assertThatThrownBy(() -> new ScenarioTree(1, List.of(Variable.PRICE), List.of(path(0.5, 1), path(0.25, 2))))
                .hasMessageContaining("0.75");
    }
}
