package io.headrace.shopcase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.plan.Quantity;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.Study;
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
