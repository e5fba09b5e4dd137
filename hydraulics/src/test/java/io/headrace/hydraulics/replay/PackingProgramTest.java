package io.headrace.hydraulics.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.Rows;
import io.headrace.api.lp.SolveOptions;
import io.headrace.highs.HighsSolver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackingProgramTest {
    /** Many of the rows are degenerate, and some variables have least amounts, which HiGHS gets binaries for. */
    @Test
    void randomProgramsEarnWhatHighsFinds() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            PackingProgram program = new PackingProgram();
            Columns columns = new Columns();
            Rows rows = new Rows();
            int size = random.nextInt(2, 12);
            double[] gains = random.ints(size, -1, 9).asDoubleStream().toArray();
            Arrays.stream(gains).forEach(gain -> columns.add(0, 9, gain));
            for (int variable = 0; variable < size; variable++) {
                int least = random.nextInt(4) == 0 ? random.nextInt(1, 5) : 0;
                program.atMost(Map.of(program.variable(gains[variable], least), 1.0), 9);
                int on = columns.addInteger(0, 1, 0);
                rows.term(variable, 1).term(on, -9).between(Double.NEGATIVE_INFINITY, 0);
                rows.term(variable, 1).term(on, -least).between(0, Double.POSITIVE_INFINITY);
            }
            for (int row = random.nextInt(1, 10); row > 0; row--) {
                Map<Integer, Double> terms = new HashMap<>();
                random.ints(3, 0, size)
                        .boxed()
                        .toList()
                        .forEach(variable -> terms.put(variable, random.nextInt(4) == 0 ? -1.0 : 1.0));
                int bound = 3 * random.nextInt(4);
                program.atMost(terms, bound);
                terms.forEach(rows::term);
                rows.between(Double.NEGATIVE_INFINITY, bound);
            }
            try (LpModel model = new HighsSolver().newModel()) {
                model.addColumns(columns);
                model.addRows(rows);
                model.solve(SolveOptions.DEFAULT.withAbsoluteGap(1e-7));
                double[] values = program.solve();
                assertThat(IntStream.range(0, size)
                                .mapToDouble(variable -> gains[variable] * values[variable])
                                .sum())
                        .as("trial %s", trial)
                        .isCloseTo(model.objective(), within(1e-4));
            }
        }
    }
}
