package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headrace.api.result.Chart;
import io.headrace.api.result.Figure;
import io.headrace.api.result.StepResult;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Why a plan is as it is, and what the control room gets. The values are worked by hand unless a test says otherwise. */
class PlanReasonsIT extends InProcessStudies {
    /** A m3/s for an hour is worth 0.0036 x 10,000 = 36. The first 40 m3/s give 2 MW each, and the last 10 give 1. */
    private static final String CURVE = """
            time: {start: 2027-01-11T00:00Z, step: 1h, steps: 4}
            market: {price: [10, 20, 50, 60]}
            reservoirs: [{name: Lake, max_volume: 10, start_volume: 5, end_value: 10000}]
            plants: [{name: Station, from: Lake, curve: [[0, 0], [40, 80], [50, 90]]}]
            pipeline: [{use: shop}]
            """;

    /** At 100 m and 90 %, a m3/s gives 0.8829 MW at any load. */
    private static final String UNITS = """
            time: {start: 2027-01-11T00:00Z, step: 1h, steps: 4}
            market: {price: [10, 70, 70, 10]}
            reservoirs: [{name: Lake, max_volume: 10, start_volume: 5, end_value: 10000, levels: [[0, 100], [10, 100]]}]
            plants:
              - name: Station
                from: Lake
                outlet_level: 0
                units:
                  - {name: G1, running: true, max_power: 15, turbine_efficiency: [{head: 100, points: [[5, 90], [20, 90]]}]}
                  - {name: G2, running: false, outage: [0, 0, 1, 0], turbine_efficiency: [{head: 100, points: [[5, 90], [10, 90]]}]}
            pipeline: [{use: shop}]
            """;

    private static double[] column(StepResult result, String name) {
        return numbers(result, "schedule", name);
    }

    private static Map<String, Double> gains(StepResult result) {
        Map<String, Double> gains = new HashMap<>();
        double[] each = numbers(result, "binding-limits", "gain");
        IntStream.range(0, each.length)
                .forEach(row -> gains.merge(
                        texts(result, "binding-limits", "where").get(row) + " "
                                + texts(result, "binding-limits", "limit").get(row),
                        each[row],
                        Double::sum));
        return gains;
    }

    private static List<String> actions(StepResult result) {
        return IntStream.range(0, texts(result, "switching", "time").size())
                .mapToObj(row -> texts(result, "switching", "time").get(row).substring(11, 16) + " "
                        + texts(result, "switching", "object").get(row) + " "
                        + texts(result, "switching", "action").get(row))
                .toList();
    }

    @Test
    void aCurveCostsItsWaterOverTheSlopeThatItRunsOn() throws IOException {
        StepResult plan = run(CURVE);

        assertThat(column(plan, "Station.marginal_cost")).containsExactly(new double[] {18, 18, 36, 36}, within(1e-6));
        assertThat(column(plan, "Lake.water_value_per_mwh"))
                .containsExactly(new double[] {18, 18, 18, 18}, within(1e-6));
        assertThat(gains(plan)).hasSize(1);
        assertThat(gains(plan).get("plant 'Station' its largest discharge"))
                .isCloseTo((50 - 36) + (60 - 36), within(1e-6));
        assertThat(texts(plan, "binding-limits", "from")).containsExactly("2027-01-11T02:00Z");
        assertThat(texts(plan, "binding-limits", "until")).containsExactly("2027-01-11T04:00Z");
        assertThat(actions(plan))
                .containsExactly("00:00 Station stand", "01:00 Station start", "02:00 Station new set point");
    }

    @Test
    void theHeadlineIsWhatIsEarnedAndTheWaterThatItTakes() throws IOException {
        StepResult plan = run(CURVE);

        assertThat(plan.headlinesFirst().subList(0, 2))
                .extracting(Figure::key)
                .containsExactly("earnings", "water_used");
        assertThat(plan.figures().get(0).key())
                .as("the figure that programs read by its place")
                .isEqualTo("objective");
        assertThat(plan.figure("earnings")).isCloseTo(80 * 20 + 90 * 110, within(1e-6));
        assertThat(plan.figure("water_used")).isCloseTo(140 * 0.0036, within(1e-9));
        assertThat(plan.figure("stored_value_change")).isCloseTo(-140 * 36, within(1e-6));
    }

    @Test
    void aGridLossAndADiscountLeaveTheCostComparableWithThePrice() throws IOException {
        StepResult plan = run(CURVE.replace("steps: 4", "steps: 4, discount: 0.5")
                .replace("from: Lake,", "from: Lake, marginal_loss: 0.1,"));

        // The end value counts 1/16 in the first step's money, and 1/2 in the last one's.
        assertThat(column(plan, "Station.marginal_cost")).containsExactly(new double[] {2.5, 5, 10, 20}, within(1e-6));
    }

    @Test
    void inACascadeAPlantCostsOnlyWhatItsWaterLosesOnTheWayDown() throws IOException {
        StepResult plan = run("""
                time: {start: 2027-01-11T00:00Z, step: 1h, steps: 3}
                market: {price: 1}
                reservoirs:
                  - {name: Upper, max_volume: 10, start_volume: 5, end_value: 30000}
                  - {name: Lower, max_volume: 10, start_volume: 5, end_value: 10000}
                rivers: [{name: Reach, to: Lower, delay: 2h, min_flow: 3}]
                plants:
                  - {name: High, from: Upper, to: Reach, curve: [[0, 0], [10, 30]]}
                  - {name: Low, from: Lower, curve: [[0, 0], [10, 10]]}
                pumps: [{name: Lift, from: Lower, to: Upper, max_flow: 1, max_power: 4, price: 2}]
                pipeline: [{use: shop}]
                """);

        // 20,000 x 0.0036 = 72 for 3 MW, though the least flow forces it to run, and also for water that arrives after
        // the end.
        assertThat(column(plan, "High.marginal_cost")).containsExactly(new double[] {24, 24, 24}, within(1e-6));
        assertThat(column(plan, "Upper.water_value_per_mwh")[0]).isCloseTo(108 / 4.0, within(1e-6));
        assertThat(column(plan, "Lift.pumping_value")[0]).isCloseTo(72 / 4.0, within(1e-6));
        assertThat(gains(plan)).hasSize(2);
        assertThat(gains(plan).get("limit 'Reach' min of flow")).isCloseTo(3 * (72 - 3), within(1e-6));
        assertThat(gains(plan).get("pump 'Lift' max_flow")).isCloseTo(3 * (72 - 4 * 2), within(1e-6));
        Chart.Panels costs = (Chart.Panels) plan.charts().stream()
                .filter(chart -> chart.title().startsWith("Marginal cost"))
                .findFirst()
                .orElseThrow();
        assertThat(costs.panels().get(2).traces().get(1).values().toArray())
                .as("the price that the pump pays")
                .containsOnly(2);
    }

    @Test
    void limitsOnStoredWaterGatesAndSalesArePriced() throws IOException {
        StepResult plan = run(CURVE.replace("start_volume: 5", "start_volume: 5, min_end_volume: 4.82")
                        .replace("60]}", "60], max_sale: 60}")
                + "gates: [{name: Bypass, from: Lake, min_flow: [5, 0, 0, 0]}]\n");

        // There are 45 m3/s-hours to sell: 30 at 60, and 15 at 50. The last one earns 100.
        assertThat(gains(plan)).hasSize(3);
        assertThat(gains(plan).get("reservoir 'Lake' min_end_volume")).isCloseTo(100 / 0.0036 - 10000, within(1e-4));
        assertThat(gains(plan).get("gate 'Bypass' min_flow")).isCloseTo(100, within(1e-6));
        assertThat(gains(plan).get("area 'market' max_sale")).isCloseTo(10, within(1e-6));
        assertThat(actions(plan)).contains("00:00 Bypass open", "01:00 Bypass close");
    }

    @Test
    void unitsHaveACostWhetherTheyRunOrStand() throws IOException {
        StepResult plan = run(UNITS);
        double cost = 36 / 0.8829;

        assertThat(column(plan, "G1.marginal_cost"))
                .containsExactly(new double[] {cost, cost, cost, cost}, within(1e-4));
        assertThat(column(plan, "G2.marginal_cost")[2]).as("while it is out").isNaN();
        assertThat(gains(plan).get("unit 'G1' max_power")).isCloseTo(2 * (70 - cost), within(1e-3));
        assertThat(gains(plan).get("unit 'G2' its largest flow")).isCloseTo(70 * 0.8829 - 36, within(1e-3));
        assertThat(actions(plan))
                .containsExactly(
                        "00:00 G1 stop",
                        "00:00 G2 keep stopped",
                        "01:00 G1 start",
                        "01:00 G2 start",
                        "02:00 G2 stop",
                        "03:00 G1 stop");
        assertThat(numbers(plan, "switching", "power")).containsExactly(0, 0, 15, 8.83, 0, 0);
    }

    @Test
    void aUnitBelowItsBestPointCostsItsMeanAndAboveItItsLastMegawatt() throws IOException {
        StepResult plan = run(UNITS.replace("[10, 70, 70, 10]", "[-50, 42, 200, 1]")
                .replace("max_power: 15", "must_run: [1, 0, 0, 0]")
                .replace("[[5, 90], [20, 90]]", "[[5, 60], [10, 90], [20, 80]]"));

        // The efficiency is 60 % at its least flow, and 90 % at its best. At its largest, flow x efficiency rises by
        // 0.8 - 20 x 0.01.
        assertThat(column(plan, "G1.marginal_cost"))
                .containsExactly(
                        new double[] {36 / (0.981 * 0.6), 36 / (0.981 * 0.9), 36 / (0.981 * 0.6), 36 / (0.981 * 0.9)},
                        within(0.05));
    }

    /** Planning again with the limit eased is the independent method. The search's own noise is some tens. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "limit 'Gorge' min of flow | rivers: [{name: Gorge, min_flow: 0.4}] | 0.1",
                "limit 'Transformer' max of power | limits: [{name: Transformer, max: 126}] | 1"
            })
    void onTheRealRiverEasingALimitEarnsWhatTheListSays(String limit, String eased, double by) throws IOException {
        Path river = Program.EXAMPLES.resolve("real-river.yaml");
        StepResult plan = steps(1, river).get(0).result();
        double gain =
                steps(1, river, write("eased.yaml", eased)).get(0).result().figure("objective")
                        - plan.figure("objective");

        assertThat(gains(plan).get(limit)).isCloseTo(gain / by, withinPercentage(10));
    }

    @Test
    void onATreeOnlyTheCommonPlanHasMegawattsAndTheFiguresOfRiskAddUp() throws IOException {
        StepResult plan = run(UNITS.replace("[{use: shop}]", """
                [{use: ensemble, price: [[70, 70, 10, 10], [70, 10, 70, 10]]},
                  {use: sharm, common_steps: 2, compare: true, risk: {weight: 0.5, alpha: 0.5}}]"""));

        assertThat(plan.figure("wait_and_see_with_risk") - plan.figure("objective"))
                .isCloseTo(plan.figure("evpi"), within(1e-6));
        assertThat(plan.notes()).anyMatch(note -> note.contains("50 % of the mean and 50 % of the AVaR"));
        assertThat(actions(plan)).allMatch(action -> action.compareTo("02:00") < 0);
        List<Chart.HeatMap> maps = plan.charts().stream()
                .filter(Chart.HeatMap.class::isInstance)
                .map(Chart.HeatMap.class::cast)
                .toList();
        assertThat(maps).extracting(Chart.HeatMap::unit).containsExactly("MW", "%");
        assertThat(maps.get(0).values().get(0).size()).isEqualTo(2);
        assertThat(maps.get(1).values().get(0).at(2)).isEqualTo(50);
        assertThat(maps.get(1).axis().marks())
                .containsValue((double) Instant.parse("2027-01-11T02:00:00Z").getEpochSecond());
    }

    /** With no inflow, water can be sold at 30 until the second week ends, and is then worth 10 per MWh. A Mm3 gives 1,000 MWh. */
    @ParameterizedTest
    @CsvSource({"sdp, 1", "sddp, 1000"})
    void aMapDatesEachWaterValueAtTheTimeThatItIsFor(String method, double perMwh) throws IOException {
        StepResult values = run("""
                time: {start: 2027-01-04T00:00Z, step: 1w, steps: 3}
                reservoirs: [{name: Lake, max_volume: 10, start_volume: 5, end_value: 10000}]
                plants: [{name: Station, from: Lake, curve: [[0, 0], [100, 360]]}]
                pipeline:
                  - {use: markov, stages: [{states: [{price: 5}]}, {states: [{price: 30}]}, {states: [{price: 5}]}]}
                  - {use: METHOD}
                """.replace("METHOD", method));

        Chart.HeatMap map = (Chart.HeatMap) values.charts().stream()
                .filter(Chart.HeatMap.class::isInstance)
                .findFirst()
                .orElseThrow();
        assertThat(map.values().get(map.rows().size() / 2).toArray())
                .containsExactly(new double[] {30 * perMwh, 30 * perMwh, 10 * perMwh}, within(1e-3));
    }
}
