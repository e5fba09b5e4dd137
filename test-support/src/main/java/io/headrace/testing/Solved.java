package io.headrace.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.StepResult;

/** The result of a scheduler, with what tests ask of it. */
public record Solved(StepResult result) {
    /** A study of hourly steps, whose one step is {@code shop}. */
    public static String study(int steps, String body) {
        return "format: 1\ntime: {start: 2027-01-11T00:00Z, step: 1h, steps: %s}\n%s\npipeline: [{use: shop}]"
                .formatted(steps, body);
    }

    /** The optimiser's last word on the plan is what the replay finds it to be worth. */
    public Solved agrees() {
        double[] promised = Tables.column(result, "iterations", "linear_value");
        assertThat(promised[promised.length - 1])
                .as("the last program's objective")
                .isCloseTo(result.figure("objective"), within(0.02));
        return this;
    }

    public Solved near(String object, Quantity quantity, double tolerance, double... values) {
        assertThat(series(object, quantity)).as(object + " " + quantity).containsExactly(values, within(tolerance));
        return this;
    }

    public Solved earns(String figure, double amount) {
        assertThat(result.figure(figure)).as(figure).isCloseTo(amount, within(1e-4));
        return this;
    }

    public Solved has(String object, Quantity quantity, double... values) {
        assertThat(series(object, quantity)).as(object + " " + quantity).containsExactly(values, within(1e-5));
        return this;
    }

    public double[] series(String object, Quantity quantity) {
        return result.product(Schedule.class)
                .orElseThrow()
                .get(object, quantity)
                .toArray();
    }
}
