package io.headrace.sddp;

import io.headrace.api.fault.Fault;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.scenario.Markov;
import io.headrace.sdp.Sdp;
import io.headrace.sharm.Sharm;
import io.headrace.shop.Shop;
import io.headrace.simulation.Simulate;
import io.headrace.testing.Harness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Small studies in which 1 m3/s for a step moves 1 Mm3, and a plant of 0.0036 MW per m3/s earns the price for each Mm3. */
final class Studies {
    /** Takes 4 Mm3 in a step. */
    static final String PLANT = "curve: [[0, 0], [4, 0.0144]]";

    /** Two price states and two inflows in each of four stages. */
    static final String WEATHER = """
  {states: [{price: 3}], outcomes: &inflows [{inflow: {Lake: 0.37}}, {inflow: {Lake: 3.91}}]},
  {transition: [[0.5, 0.5]], states: [{price: 2.8}, {price: 6.7}], outcomes: *inflows},
  {transition: &stay [[0.75, 0.25], [0.25, 0.75]], states: [{price: 5.3}, {price: 12.6}], outcomes: *inflows},
  {transition: *stay, states: [{price: 4.6}, {price: 11.1}], outcomes: *inflows}""".replace('\n', ' ');

    static final String LAKE = "max_volume: 12, start_volume: 5.2, end_value: [[0, 6], [5, 3]], spill_cost: 1";

    private Studies() {}

    static String study(int steps, String reservoir, String plant, String stages, String pipeline) {
        return """
format: 1
time: {start: 2027-01-01T00:00Z, step: 1000000s, steps: %s}
market: {price: 1}
reservoirs: [{name: Lake, %s}]
plants: [{name: Plant, from: Lake, %s}]
pipeline: [{use: markov, stages: [%s]}, %s]
""".formatted(steps, reservoir, plant, stages, pipeline);
    }

    static String inWeather(String pipeline) {
        return study(4, LAKE, PLANT, WEATHER, pipeline);
    }

    static Harness harness() {
        return new Harness(new Sddp(), new Sdp(), new Markov(), new Shop(), new Sharm(), new Simulate());
    }

    static StepResult run(String study, Product... given) {
        return harness().run(study, given);
    }

    static double objective(String study, Product... given) {
        return run(study, given).figure("objective");
    }

    /** The file of cuts, which has every digit. */
    static String cuts(StepResult result, Path folder) throws IOException {
        return Files.readString(Harness.save(result, "cuts", folder));
    }

    /** Without the one that these studies' tiny plants get. */
    static List<Fault> warnings(StepResult result) {
        return result.warnings().stream()
                .filter(warning -> !warning.problem().contains("takes a head of"))
                .toList();
    }
}
