package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.result.StepResult;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Marginal losses, wind and licences in every method, against hand calculations on two equally likely paths of two hours. */
class GridAndLicenceIT extends InProcessStudies {
    /** A m3/s makes 1 MW, and the water is worth 50 per MWh. */
    private static final String LAKE = """
time: {start: 2027-01-11T00:00Z, step: 1h, steps: 2}
reservoirs: [{name: Lake, max_volume: 100, start_volume: 36, end_value: 13888.888888888889}]
""";

    private static final double STORED = 500_000;
    private static final String MILL = "plants: [{name: Mill, from: Lake, curve: [[0, 0], [20, 20]]%s}]\n";
    private static final String NO_EXPANSION =
            "{use: expansion, cost_per_mw: 1.0e12, lifetime_years: 40, interest: 0.05, max_total_mw: 1}";

    /** Takes the paths as a generator's keys, and as the second stage of a lattice. */
    private void earnsInEveryMethod(String river, String paths, String stages, double gain) throws IOException {
        String ensemble = "{use: ensemble, " + paths + "}, ";
        String lattice = "{use: markov, stages: " + stages + "}, {use: sddp, samples: 2}";
        for (String pipeline : List.of(
                ensemble + "{use: sharm}",
                ensemble + NO_EXPANSION,
                lattice,
                lattice + ", " + ensemble + "{use: simulate, from: [sddp, ensemble]}")) {
            assertThat(run(LAKE + river + "pipeline: [" + pipeline + "]").figure("objective"))
                    .as(pipeline)
                    .isCloseTo(STORED + gain, within(0.01));
        }
    }

    /** After a tenth is lost, 52 does not pay for the water. 60 and 100 gain 4 and 40 on each of 20 MWh. */
    @Test
    void aPlantPaysItsMarginalLoss() throws IOException {
        String river = "market: {price: 1}\n" + MILL.formatted(", marginal_loss: 0.1");
        String stages = "[{states: [{price: 52}]}, {states: [{price: 60}, {price: 100}], transition: [[0.5, 0.5]]}]";
        String paths = "price: [[52, 60], [52, 100]]";
        earnsInEveryMethod(river, paths, stages, 440);
        for (String pipeline : List.of(
                "{use: markov, stages: " + stages + "}, {use: sdp}",
                "{use: ensemble, " + paths + "}, {use: bid, imbalance_penalty: 0.1}",
                "{use: ensemble, " + paths + "}, {use: maintenance, imbalance_penalty: 0.1, durations: {Mill: 1}}")) {
            assertThat(run(LAKE + river + "pipeline: [" + pipeline + "]").figure("objective"))
                    .as(pipeline)
                    .isCloseTo(STORED + 440, within(0.01));
        }
    }

    /** Paid back a fifth, the pump's 10 MW cost 48 each at a price of 60, and lift water that is worth 50. At 100 it stands. */
    @Test
    void aPumpIsPaidItsMarginalLoss() throws IOException {
        // The plant has no water, and is there for 'expansion' to consider.
        write(
                "below.yaml",
                "reservoirs: [{name: Below, max_volume: 9, start_volume: 9}, {name: Dry, max_volume: 1, start_volume: 0}]\nplants: [{name: Idle, from: Dry, curve: [[0, 0], [1, 1]]}]");
        earnsInEveryMethod(
                "include: [below.yaml]\nmarket: {price: 1}\npumps: [{name: Lift, from: Below, to: Lake, max_flow: 10, max_power: 10, marginal_loss: 0.2}]\n",
                "price: [[70, 60], [70, 100]]",
                "[{states: [{price: 70}]}, {states: [{price: 60}, {price: 100}], transition: [[0.5, 0.5]]}]",
                10);
    }

    /** The line takes 15 MW at 100. Water, which costs 50, fills 5, and then nothing or 11. */
    @Test
    void windSharesTheLineAndIsCurtailed() throws IOException {
        String river = """
areas: [{name: Grid, price: 100}, {name: Site}]
lines: [{name: Line, from: Site, to: Grid, max_power: 15}]
renewables: [{name: Wind, area: Site, available: 10}]
""" + MILL.formatted(", area: Site");
        earnsInEveryMethod(
                river,
                "available: {Wind: [[10, 25], [10, 4]]}",
                "[{}, {outcomes: [{available: {Wind: 25}}, {available: {Wind: 4}}]}]",
                3000 - 50 * (5 + 5.5));
    }

    /** The gate must pass 10 m3/s or the inflow. Of 4, and then 20 or 6, the lake keeps 0, and then 10 or 0. */
    @Test
    void aLeastFlowGivesWayToTheInflowOfEachPath() throws IOException {
        earnsInEveryMethod(
                "market: {price: 1}\ngates: [{name: Bypass, from: Lake, min_flow: 10, min_flow_or_inflow: true}]\n"
                        + MILL.formatted(""),
                "inflow: {Lake: [[4, 20], [4, 6]]}",
                "[{states: [{inflow: {Lake: 4}}]}, {outcomes: [{inflow: {Lake: 20}}, {inflow: {Lake: 6}}]}]",
                250);
    }

    /** From 1 October the least flow is 3, also in the January after. From noon on the day itself, half of a step has each. */
    @ParameterizedTest
    @CsvSource({"2027-01-11T00:00, 3", "2031-06-01T00:00, 12", "2027-09-30T12:00, 7.5"})
    void aYearlySeriesRecurs(String start, double flow) throws IOException {
        StepResult result = run("""
time: {start: %s, zone: Europe/Oslo, step: 1d, steps: 1}
market: {price: 1}
reservoirs: [{name: Lake, max_volume: 100, start_volume: 50, end_value: 1000}]
gates: [{name: Bypass, from: Lake, min_flow: {yearly: {'05-01': 12, '10-01': 3}}}]
pipeline: [{use: shop}]
""".formatted(start));
        assertThat(result.figure("objective")).isCloseTo(1000 * (50 - 0.0864 * flow), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "renewables: [{name: Wind, available: 5}] | renewable 'Wind'",
                "rivers: [{name: Reach, from: Lake, min_flow: 1, min_flow_or_inflow: true}] | min_flow_or_inflow of 'Reach'",
                "gates: [{name: Bypass, from: Lake, min_flow: {yearly: {'31-05': 1}}}] | '31-05'",
                "gates: [{name: Bypass, from: Lake, min_flow_or_inflow: true}] | min_flow"
            })
    void whatCannotBeHonouredIsRefusedByName(String object, String name) {
        assertThatThrownBy(() -> run(LAKE + MILL.formatted("") + object
                        + "\nmarket: {price: 1}\npipeline: [{use: markov, stages: [{}, {}]}, {use: sdp}]"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(name);
    }

    @Test
    void cutsRefuseALeastFlowThatIsNotConvexInTheirState() {
        assertThatThrownBy(() -> run("""
time: {start: 2025-01-06T00:00+01:00, step: 1w, steps: 2}
market: {price: 1}
reservoirs: [{name: Lake, max_volume: 100, start_volume: 50}]
gates: [{name: Bypass, from: Lake, min_flow: 3, min_flow_or_inflow: true}]
pipeline: [{use: seasonal-ar, inflow: {Lake: '%s#Upper'}}, {use: markov, stages: [{}, {}]}, {use: sddp}]
""".formatted(Program.EXAMPLES.resolve("scenarios/history.csv"))))
                .hasMessageContaining("'min_flow_or_inflow' on 'Bypass' is not convex");
    }
}
