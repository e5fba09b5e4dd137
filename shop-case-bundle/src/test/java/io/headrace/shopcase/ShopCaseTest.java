package io.headrace.shopcase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.StepResult;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.Study;
import io.headrace.io.document.DocumentNode;
import io.headrace.shop.Shop;
import io.headrace.slp.SlpSettings;
import io.headrace.testing.Harness;
import io.headrace.testing.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The unit gives exactly 1 MW per m3/s in the first hour, from 4 to 10. The lake holds 10,000 worth of water, at 36 per MWh. */
class ShopCaseTest {
    private static final String T0 = "2027-01-11 00:00:00";
    private static final String BASE = """
        time: {starttime: 2027-01-11, endtime: "2027-01-11 01:00:00", timeunit: hour}
        model:
          reservoir:
            Upper Lake: {max_vol: 2, lrl: 100, hrl: 104, vol_head: {ref: 0, x: [0, 2], y: [100, 104]}, start_head: 102, water_value_input: [{ref: 0, x: [7], y: [1e4]}]}
          plant: {P: {outlet_line: %s, main_loss: [0], penstock_loss: [0]}}
          generator: {1: {penstock: 1, p_min: 4, p_max: 10, p_nom: 10, turb_eff_curves: [{ref: 100, x: [4, 10], y: [100, 100]}]}}
          market: {M: {sale_price: {"2027-01-11 00:00:00": 46}}}
        connections: [{from: 1, to: P}]
        """.formatted(102 - 1 / 0.00981);
    private static final String DIRECT = "connections: [{from: Upper Lake, to: P}]";

    @TempDir
    Path folder;

    private final Harness harness = new Harness(new Shop());

    private List<Path> files(String... overlays) throws IOException {
        List<Path> files = new ArrayList<>(List.of(Files.writeString(folder.resolve("base.yaml"), BASE)));
        for (String overlay : overlays) {
            files.add(Files.writeString(
                    folder.resolve("more" + files.size() + ".yaml"),
                    overlay.replace("T0", '"' + T0 + '"').replace(" ; ", "\n")));
        }
        return files;
    }

    private Study read(String... overlays) throws IOException {
        return new ShopCaseReader().read(files(overlays), harness);
    }

    private Solved run(String... overlays) throws IOException {
        return new Solved(harness.run(read(overlays).pipeline()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        model: {}                                                                                         | 10 | 100
        model: {plant: {P: {max_p_constr: {T0: 6}}}}                                                      | 6  | 60
        model: {plant: {P: {max_p_constr: {T0: 6}, max_p_constr_flag: {T0: 0}}}}                          | 10 | 100
        model: {plant: {P: {max_p_constr: {T0: .nan}}}}                                                   | 10 | 100
        model: {plant: {P: {max_p_constr: {T0: 6}}}} ; commands: [penalty flag /on /plant /max_p_con, penalty cost /soft_p 3] | 10 | 88
        model: {plant: {P: {production_schedule: {T0: 5}}}}                                               | 5  | 50
        model: {plant: {P: {feeding_fee: {T0: 4}, discharge_fee: {T0: 1000}}}}                            | 10 | 24
        model: {generator: {1: {max_p_constr: {T0: 0}}}}                                                  | 0  | 0
        model: {generator: {1: {maintenance_flag: {T0: 1}, initial_state: 1, startcost_const: 7}}} ; commands: [set stop_cost_from_start_cost /on] | 0 | -7
        model: {generator: {1: {committed_in: {T0: 1}}}, market: {M: {sale_price: {T0: 26}}}}             | 4  | -40
        model: {market: {M: {sale_price: {T0: 20, '2027-01-11 00:15:00': 60}}}}                           | 10 | 140
        model: {market: {M: {load: {T0: 12}}}}                                                            | 10 | -10360
        model: {reservoir: {Upper Lake: {min_head_constr: {T0: 101.964}}}}                                | 5  | 50
        model: {reservoir: {Upper Lake: {tactical_limit_min: {T0: 1}, tactical_cost_min: {T0: 1000}}}}    | 10 | 64
        model: {reservoir: {Upper Lake: {start_vol: 0}}}                                                  | 10 | 100
        model: {reservoir: {Upper Lake: {water_value_input: [{ref: 0, x: [0, 0.982], y: [15000, 10000]}]}}} | 5 | 4960
        model: {reservoir: {Upper Lake: {water_value_input: [{ref: 36, x: [0], y: [8000]}, {ref: 56, x: [0], y: [12000]}]}}} | 10 | 100
        model: {reservoir: {Upper Lake: {water_value_input: null, energy_value_input: 36}}}               | 10 | 100
        model: {cut_group: {C: {rhs: [{ref: 0, x: [0], y: [70005]}]}}} ; connections: [{from: C, to: Upper Lake}] | 10 | 105
        model: {production_group: {T: {max_p_limit: {T0: 7}}}} ; connections: [{from: P, to: T}]          | 7  | 70
        model: {reserve_group: {R: {frr_up_obligation: {T0: 2}}}} ; connections: [{from: R, to: 1}]       | 8  | 80
        model: {reserve_group: {R: {fcr_n_up_obligation: {T0: 1}}}, generator: {1: {droop_min: {T0: 4}}}} ; connections: [{from: R, to: 1}] | 9.5 | -4905
        model: {reservoir: {Upper Lake: {inflow: {T0: 10}, inflow_flag: {T0: 0}}}}                        | 10 | 460
        model: {discharge_group: {D: {max_discharge_m3s: 6, max_discharge_penalty_cost: 11}}} ; connections: [{from: D, to: P}] | 6 | 60
        model: {discharge_group: {D: {weighted_discharge_m3s: 5, initial_deviation_mm3: 0.0036, max_accumulated_deviation_mm3_up: 0.0108}}} ; connections: [{from: D, to: P}] | 7 | 70
        model: {production_group: {T: {energy_target: 6, energy_target_period_flag: 1, energy_penalty_cost_up: 4}}} ; connections: [{from: P, to: T}] | 10 | 84
        model: {reserve_group: {R: {rr_up_obligation: 8}}, market: {M: {sale_price: 26}}} ; connections: [{from: R, to: 1}] | 0 | 0
        model: {reserve_group: {R: {rr_up_obligation: 8}}, generator: {1: {committed_in: 0}}} ; connections: [{from: R, to: 1}] | 0 | 0
        model: {reserve_group: {R: {rr_up_obligation: 8}}, generator: {1: {committed_in: 0, maintenance_flag: 1}}} ; connections: [{from: R, to: 1}] | 0 | -80000
        model: {market: {M: {max_sale_const: 6}}}                                                         | 6  | 60
        model: {market: {M: {buy_price: 46, max_buy_const: 1, load: 12}}}                                 | 10 | -5406
        model: {cut_group: {C: {}}}                                                                       | 10 | 100
        model: {reserve_group: {R: {}}, market: {F: {market_type: FRR_UP, sale_price: 15, max_sale: 3}}} ; connections: [{from: R, to: 1}, {from: F, to: R}] | 7 | 115
        model: {generator: {1: {frr_up_schedule: 2, frr_up_cost: 3}}}                                     | 8  | 74
        model: {reserve_group: {R: {frr_up_obligation: 1}}, generator: {1: {frr_up_min: 3}}} ; connections: [{from: R, to: 1}] | 7 | 70
        model: {reserve_group: {R: {fcr_n_down_obligation: 1}}} ; connections: [{from: R, to: 1}] ; commands: [set fcr_n_equality_flag /on] | 9 | 90
        model: {reserve_group: {R: {fcr_n_up_obligation: 3}}} ; connections: [{from: R, to: 1}]           | 8  | -9920
        model: {contract: {C: {trade_curve: {T0: {x: [-5, -2], y: [40, 56]}}}}}                           | 10 | 120
        model: {contract: {C: {trade_curve: {T0: {x: [-5, -2], y: [40, 56]}}, max_trade: -3}}}            | 10 | 114
        model: {market: {M: {max_sale: 5}, N: {sale_price: 40, max_sale: 2}}}                             | 7  | 58
        model: {needle_combination: {A: {p_min: 4, p_max: 5}, B: {p_min: 8, p_max: 10}}, plant: {P: {max_p_constr: 7}}} ; connections: [{from: A, to: 1}, {from: B, to: 1}] | 5 | 50
        model: {generator: {2: {p_max: 6, turb_eff_curves: [{x: [4, 10], y: [100, 100]}]}}, commit_group: {A: {}, B: {}}} ; connections: [{from: 2, to: P}, {from: 1, to: A}, {from: 2, to: B}, {from: A, to: B}] | 10 | 100
        """)
    void attributesAndCommandsShapeThePlan(String overlay, double power, double gain) throws IOException {
        run(DIRECT, overlay).has("1", Quantity.POWER, power).earns("objective", 10_000 + gain);
    }

    /** Either way 10 m3/s lose 2 m, and a second lake passes 3 m3/s on to the first. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "model: {junction: {J: {loss_factor_1: 9, loss_factor_2: 0.02}}, creek_intake: {J: {net_head: 200}}, gate: {Way: {schedule_m3s: {T0: 3}}}} ; connections: [{from: Upper Lake, to: J, to_type: junction, order: 1}, {from: J, from_type: creek_intake, to: J, to_type: junction}, {from: J, from_type: junction, to: P}, {from: Top, to: Way}, {from: Way, to: Upper Lake}]",
                "model: {tunnel: {A: {loss_factor: 0.015, start_height: 99}, B: {loss_factor: 0.005}}, river: {Way: {upstream_elevation: 1, flow_schedule: {T0: 3}}}} ; connections: [{from: Upper Lake, to: A}, {from: A, to: B}, {from: B, to: P}, {from: Top, to: Way}, {from: Way, to: Upper Lake}]"
            })
    void bothStylesOfTopologyGiveTheSameRiver(String style) throws IOException {
        run("model: {reservoir: {Top: {max_vol: 1, lrl: 200, hrl: 201, start_vol: 1}}}", style)
                .has("Way", Quantity.FLOW, 3)
                .has("1", Quantity.HEAD, 1 / 0.00981 - 2)
                .has("Upper Lake", Quantity.VOLUME, 1 - 7 * 0.0036);
    }

    /** The pump would stand, since it loses 10 on each m3/s. It must take 4 + 2 MW to be able to take 2 less. */
    @Test
    void aPumpHoldsAReserveByRunning() throws IOException {
        run(
                        DIRECT,
                        "model: {reservoir: {Low: {max_vol: 1, lrl: -9, hrl: -8, start_vol: 1, water_value_input: [{x: [0], y: [0]}]}},"
                                + " market: {M: {buy_price: 46}}, generator: {1: {maintenance_flag: 1}}, reserve_group: {R: {frr_up_obligation: 2}},"
                                + " pump: {U: {p_min: 4, p_max: 10, turb_eff_curves: [{x: [4, 10], y: [100, 100]}]}}}"
                                + " ; connections: [{from: U, to: P}, {from: P, to: Low}, {from: R, to: U}, {from: R, to: 1}]"
                                + " ; commands: [set mipgap 0]")
                .near("U", Quantity.CONSUMPTION, 0.03, 6);
    }

    /** Two half hours. Each MW held upwards gives up a margin of 10 an hour, and the lake falls too little to matter. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {frr_up_group: {T0: 7, T1: 0}, frr_up_schedule: 2}             | {7: {frr_up_obligation: {T0: 2, T1: 0}}} | 8 | 8
        {frr_up_group: {T0: 7, T1: 8}, frr_up_schedule: {T0: 2, T1: 3}} | {7: {frr_up_obligation: {T0: 2, T1: 0}}, 8: {frr_up_obligation: {T0: 0, T1: 3}}} | 8 | 7
        {fcr_n_up_group: {T0: 7, T1: 8}, fcr_n_down_group: {T0: 5, T1: 6}} | {7: {fcr_n_up_obligation: {T0: 1, T1: 0}}, 8: {fcr_n_up_obligation: {T0: 0, T1: 1}}, 5: {fcr_n_down_obligation: {T0: 1, T1: 0}}, 6: {fcr_n_down_obligation: {T0: 0, T1: 2}}} | 9 | 8
        {fcr_n_up_group: {T0: 7, T1: 0}, fcr_n_down_group: 7}          | {7: {fcr_n_up_obligation: {T0: 1, T1: 0}, fcr_n_down_obligation: 1}} | 9 | 9
        """)
    void aUnitMayChangeItsReserveGroup(String unit, String groups, double first, double second) throws IOException {
        run(
                        DIRECT,
                        "time: {timeunit: minute, timeresolution: 30} ; commands: [set fcr_n_equality_flag /on]",
                        "model: {generator: {1: %s}, reserve_group: %s}"
                                .formatted(unit, groups)
                                .replace("T1", "'2027-01-11 00:30:00'"))
                .near("1", Quantity.POWER, 0.03, first, second);
    }

    @Test
    void aFlagThatDiffersByScenarioGetsAWarning() throws IOException {
        assertThat(read(DIRECT, "model: {plant: {P: {max_p_constr: 6, max_p_constr_flag: {T0: [0, 1]}}}}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("What later scenarios have in 'max_p_constr_flag' of plant 'P' is left out");
    }

    @Test
    void unequalMarketsForEqualFcrGetAWarning() throws IOException {
        assertThat(read(
                                DIRECT,
                                "model: {reserve_group: {R: {}}, market: {U: {market_type: FCR_N_UP, sale_price: 15, max_sale: 2},"
                                        + " D: {market_type: FCR_N_DOWN, sale_price: 1, max_sale: 1}}}"
                                        + " ; connections: [{from: R, to: 1}, {from: R, to: U}, {from: R, to: D}]"
                                        + " ; commands: [set fcr_n_equality_flag /on]")
                        .warnings())
                .singleElement()
                .asString()
                .contains("differ in max_sale up and down");
    }

    /** A second lake 4 m higher would lose 20 m3/s through an open gate, and its water is worth more where it is. */
    @Test
    void aTunnelsGateIsShutWhereThatPays() throws IOException {
        run(
                        DIRECT,
                        "model: {reservoir: {Top: {max_vol: 1, lrl: 105, hrl: 107, start_head: 106, water_value_input: [{x: [0], y: [20000]}]}},"
                                + " tunnel: {T: {loss_factor: 0.01, gate_opening_curve: {x: [0, 1], y: [0, 1]}}}}"
                                + " ; connections: [{from: Top, to: T}, {from: T, to: Upper Lake}]")
                .has("T", Quantity.FLOW, 0)
                .earns("objective", 20_100);
    }

    /** FCR-N of 0.5 MW each way takes a droop of 2 × 0.1 × 10 / 0.5 = 4 %. */
    @Test
    void theResultsHaveReservesByUnitAndProductAndTrades() throws IOException {
        List<StepDefinition> steps = read(
                        DIRECT,
                        "model: {reserve_group: {R: {fcr_n_up_obligation: 0.5, frr_down_obligation: 2}},"
                                + " market: {F: {market_type: FRR_DOWN, sale_price: 4, max_sale: 1}},"
                                + " contract: {C: {trade_curve: {x: [-2], y: [56]}}}}"
                                + " ; connections: [{from: R, to: 1}, {from: R, to: F}] ; commands: [set fcr_n_equality_flag /on]")
                .pipeline();
        StepResult result = harness.run(steps);
        DocumentNode.Mapping model = new ShopResults(
                        result.product(Schedule.class).orElseThrow(),
                        steps.get(0).watercourse(),
                        result)
                .model()
                .node();
        Map.of(
                        "generator/1/fcr_n_up_delivery/" + T0,
                        0.5,
                        "generator/1/fcr_n_down_delivery/" + T0,
                        0.5,
                        "generator/1/frr_down_delivery/" + T0,
                        3.0,
                        "reserve_group/R/frr_down_slack/" + T0,
                        0.0,
                        "market/R frr_down/sale/" + T0,
                        -1.0,
                        "generator/1/droop_result/" + T0,
                        4.0,
                        "reserve_group/R/frr_down_violation/" + T0,
                        0.0,
                        "contract/C/trade/" + T0,
                        -2.0,
                        "objective/average_objective/grand_total",
                        -(10_000 + 95 + 20.0 + 4))
                .forEach((path, value) -> {
                    DocumentNode node = model;
                    for (String key : path.split("/")) {
                        node = ((DocumentNode.Mapping) node).get(key).orElseThrow();
                    }
                    assertThat(AttributeValues.number(node, path)).as(path).isCloseTo(value, within(1e-3));
                });
    }

    @Test
    void commandsBecomeTheStepsParameters() throws IOException {
        StepDefinition step = read(
                        DIRECT,
                        "model: {plant: {P: {time_delay: 90}}} ; commands: [set mipgap /ABSOLUTE 50, set timelimit 10, set time_delay_unit MINUTE, start sim 2, set code /inc, start sim 1]")
                .pipeline()
                .get(0);
        assertThat(step.id()).isEqualTo("shop");
        assertThat(SlpSettings.of(step.parameters(), step.watercourse()))
                .isEqualTo(new SlpSettings(6, 3, 2e-4, 200, 50));
        assertThat(step.timeLimit()).hasValue(Duration.ofSeconds(30));
        assertThat(step.watercourse().plants().get(0).tailrace().delay()).isEqualTo(Duration.ofMinutes(90));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        model: {plant: {P: {tides: {T0: 0.4}}}}      | plant.tides
        model: {plant: {P: {ownership: 50}}}         | plant.ownership
        model: {generator: {1: {p_mxa: 0.5}}}        | generator.p_mxa
        model: {busbar: {B: {load: {T0: 1}}}}        | busbar
        commands: [set something_new /on]            | set_something_new
        """)
    void whatIsNotSupportedStopsTheRunUntilItIsAllowed(String overlay, String name) throws IOException {
        assertThatThrownBy(() -> read(DIRECT, overlay))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("more2.yaml:1")
                .hasMessageContaining("--allow " + name + ".");
        harness.allowing(name);
        assertThat(read(DIRECT, overlay).warnings()).singleElement().asString().contains("is left out, as allowed");
    }

    @Test
    void aResolutionWithoutItsUnitIsRefused() {
        assertThatThrownBy(() -> read(DIRECT, "time: {timeunit: null, timeresolution: {T0: 60}}"))
                .hasMessageContaining("no 'timeunit'");
    }

    @Test
    void anEnergyValueWithNoPlantBelowIsPointedOut() throws IOException {
        assertThat(run(
                                DIRECT,
                                "model: {reservoir: {Last: {max_vol: 1, lrl: 0, hrl: 1, start_vol: 1, energy_value_input: 30}}}")
                        .earns("objective", 10_100)
                        .result()
                        .warnings())
                .singleElement()
                .asString()
                .contains("'Last' has an energy value and no plant below it");
    }

    @Test
    void harmlessAttributesAreListedOnce() throws IOException {
        assertThat(read(
                                DIRECT,
                                "model: {plant: {P: {mip_flag: {T0: 1}, tides: {T0: 0}, ownership: 100, production: {T0: 5}}}, objective: {average_objective: {total: 1}}}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("objective, plant.mip_flag, plant.ownership, plant.production, plant.tides.");
    }

    @Test
    void aTimeThatPythonWroteAsAnAliasIsRead() throws IOException {
        run(
                        DIRECT,
                        "model: ; " + " plant: ; " + "  P: ; " + "   max_q_constr: ; "
                                + "    &id001 2027-01-11 00:00:00: 9 ; " + "   max_p_constr: ; " + "    *id001: 6")
                .has("P", Quantity.POWER, 6);
    }

    /** In hours 1 and 4 the unit takes 10 m3/s, at 100 m and then 0.036 m less, with 1 m of loss. */
    @Test
    void anAsciiCaseRunsFromItsCommandFile() {
        Path commands = Path.of("../examples/shop-case/ascii/commands.txt");
        assertThat(new ShopCaseReader().recognises(commands)).isTrue();
        new Solved(harness.run(
                        new ShopCaseReader().read(List.of(commands), harness).pipeline()))
                .has("Station_G1", Quantity.DISCHARGE, 10, 0, 0, 10, 0, 0)
                .earns("objective", 50_000 - 720 + 60 * 0.0981 * 0.9 * (99 + 98.964));
    }

    @Test
    void aConvertedCaseIsTheSameStudy() {
        List<Path> files = Stream.of("model.yaml", "today.yaml")
                .map(Path.of("../examples/shop-case")::resolve)
                .toList();
        StepDefinition direct =
                new ShopCaseReader().read(files, harness).pipeline().get(0);
        StepDefinition converted = harness.steps(
                        new ShopCaseReader().convert(files, harness).text())
                .get(0);
        assertThat(converted.watercourse()).isEqualTo(direct.watercourse());
        assertThat(converted.time()).isEqualTo(direct.time());
        assertThat(new ShopCaseReader().recognises(Path.of("../examples/real-river.yaml")))
                .isFalse();
    }
}
