package io.headrace.examples.embedding;

import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.study.RunRecord;
import io.headrace.runtime.embed.Headrace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Embeds the platform, and composes a study and its pipeline in code. From an installation's folder:
 *
 * <pre>java -cp lib/runtime.jar examples/embedding/PlanTomorrow.java out</pre>
 */
public final class PlanTomorrow {
    private PlanTomorrow() {}

    /** Takes the folder for the results. */
    public static void main(String[] arguments) throws IOException {
        List<double[]> priceForecasts =
                List.of(new double[] {30, 80, 45, 60}, new double[] {30, 70, 55, 40}, new double[] {30, 90, 35, 70});
        try (Headrace headrace = Headrace.start()) {
            RunRecord run = headrace.study()
                    .set("title", "Tomorrow, in four blocks")
                    .set(
                            "time",
                            Map.of(
                                    "start",
                                    "2027-01-11T00:00",
                                    "zone",
                                    "Europe/Oslo",
                                    "step",
                                    Duration.ofHours(6),
                                    "steps",
                                    4))
                    .set("market", Map.of("price", 0))
                    .set("reservoirs", List.of(Map.of("name", "Lake", "max_volume", 5, "start_volume", 2.16)))
                    .set(
                            "plants",
                            List.of(Map.of(
                                    "name",
                                    "Station",
                                    "from",
                                    "Lake",
                                    "curve",
                                    List.of(List.of(0, 0), List.of(50, 40)))))
                    .step("ensemble", Map.of("price", priceForecasts))
                    .step("sharm", Map.of("common_steps", 4))
                    .reportingTo(System.err::println)
                    .runInto(Path.of(arguments.length > 0 ? arguments[0] : "out"));

            Schedule plan = run.steps().get(1).result().product(Schedule.class).orElseThrow();
            for (int step = 0; step < plan.time().steps(); step++) {
                double power =
                        plan.get("Station", Quantity.POWER).at(plan.tree().nodeOf(0, step));
                System.out.printf(Locale.ROOT, "%s %3.0f MW%n", plan.time().stamp(step), power);
            }
            System.out.printf(Locale.ROOT, "Expected income: %.0f%n", plan.objective());
        }
    }
}
