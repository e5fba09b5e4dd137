package io.headrace.shopcase;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ASCII blocks give the study that their YAML twins give. A slash between spaces ends a line, and @UNIT heads a series. */
class AsciiDialectTest {
    /** The names that ASCII gives a plant's first units. */
    private static final String UNITS =
            "generator:plant_G1.turb_eff_curves = [{x: [4, 10], y: [90, 90]}]; plant_G1 > plant;"
                    + " pump:plant_P1.turb_eff_curves = [{x: [4, 10], y: [90, 90]}]; plant_P1 > plant";

    private static final String NAMES = "NAMELIST / reservoir 11 / side 12 / pond 12 / Elsewhere 13 / -1";

    private static ChangedCase ascii(String given, String blocks) {
        return new ChangedCase(UNITS, given)
                .with(
                        "case.ascii",
                        blocks.replaceAll("@(\\S+) (\\S+)", "0 0 2027011100 HOUR 0 -1 $1 1 / 2027011100 $2")
                                .replace(" / ", "\r\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        SIZE / 2 1 0 0 / OPTIMIZATION 1000 1.00 / 0 0 2027011100 MINUTE 0 -1 NO_UNIT 9 / 2027011100 60 | time.timeresolution = 1
        OPTIMIZATION time_resolution / @MINUTE 60                     | time.timeresolution = 1
        RESERVOIR inflow reservoir / @L/S 2500                        | reservoir.inflow = 2.5
        RESERVOIR inflow reservoir / @NO_UNIT 2.5                     | reservoir.inflow = 2.5
        RESERVOIR inflow reservoir / @M3SEC 2.5                       | reservoir.inflow = 2.5
        MULTI_MARKET price_sale market 0 / @NOK/KWH 0.045             | market.sale_price = 45
        MULTI_MARKET price_sale market / @ORE_KWH 4.5                 | market.sale_price = 45
        MULTI_MARKET price_sale 5 2 / @KRONER 45                      | market:5.sale_price = 45; market:5.prod_area = 2
        RESERVOIR vol_head reservoir / 0 0 0 2 1000M3 CM / 0 10000 / 10000 11200 | reservoir.vol_head = {x: [0, 10], y: [100, 112]}
        RESERVOIR endpoint_desc reservoir / 0 0 0 1 MM3 NOK/M3 / 0 0.02 | reservoir.water_value_input = [{x: [0], y: [20000]}]
        RESERVOIR energy_value_input reservoir / 0 1 0 1 Mm3 Kroner / 0 31 | reservoir.energy_value_input = 31
        RESERVOIR min_constr reservoir / @METER 104                   | reservoir.min_head_constr = 104
        RESERVOIR min_constr reservoir / @METER 104 / RESERVOIR min_constr_flag reservoir / @NO_UNIT 0 | reservoir.inflow = 0
        PLANT schedule plant / @MW 6                                  | plant.production_schedule = 6
        PLANT schedule plant / @M3/S 6 / PLANT schedule_flag plant / @NO_UNIT 0 | reservoir.inflow = 0
        PLANT maintenance plant / @NO_UNIT 1                          | plant.maintenance_flag = 1
        PUMP schedule plant 1 / @MW 6                                 | pump:plant_P1.consumption_schedule = 6
        GENERATOR committed plant 1 / @NO_UNIT 1                      | generator:plant_G1.committed_in = 1
        GENERATOR committed plant 1 / @NO_UNIT 1 / GENERATOR committed_flag plant 1 / @NO_UNIT 0 | reservoir.inflow = 0
        GENERATOR gen_frr_up_schedule plant 1 / @MW 2 / GENERATOR gen_frr_up_schedule_flag plant 1 / @NO_UNIT 0 | reservoir.inflow = 0
        RESERVE_GROUP fcr_n_up 7 / @MW 2 / GENERATOR gen_fcr_n_up_group plant 1 / @NO_UNIT 7.000 | reserve_group:7.fcr_n_up_obligation = 2; 7 > plant_G1
        GENERATOR attributes plant 1 / 0 7 2 9 3 8 0 / GENERATOR unit_droop plant 1 / @NO_UNIT 5 / GENERATOR gen_fcr_n_up_schedule plant 1 / @MW 0.1 | generator:plant_G1.penstock = 2; generator:plant_G1.p_nom = 9; generator:plant_G1.p_min = 3; generator:plant_G1.p_max = 8; generator:plant_G1.fixed_droop = 5; generator:plant_G1.fcr_n_up_schedule = 0.1
        PUMP pump_commit_group plant 1 / @NO_UNIT 12 / COMMIT_GROUP exclude_group_when_committed 2 / @NO_UNIT 12 | commit_group:12.deactivate_exclusion_flag = 0; 12 > plant_P1; 2 > 12
        PUMP attributes plant 1 / 0 0 2 40 500                        | pump:plant_P1.penstock = 2; pump:plant_P1.startcost = 500
        GATE attributes gate / 0 0 0 1 1 0 25                         | gate.time_delay = 1; gate.max_discharge = 25
        GATE schedule gate / @M3/S 3 / GATE schedule_flag gate / @NO_UNIT 1 | gate.schedule_m3s = 3
        TUNNEL gate_positions tunnel / 0 0 0 2 NO_UNIT PERCENT / 0 0 / 1 1 | tunnel.gate_opening_curve = {x: [0, 1], y: [0, 1]}
        NETWORK 1 load / @MW 6                                        | market.load = 6
        GLOBAL_SETTINGS mipgap_rel / 0.01                             | set.mipgap_rel = 0.01
        LOSE_SPILL 1 / reservoir / STARTRES 1 Meter / side 102 / NETWORK 1 load / @MW 0 | reservoir.lose_spill = 1; reservoir:side.start_vol = 2
        INITIAL_STATE 1 / plant PUMP 1 1 / GENERATOR maintenance plant 1 / @NO_UNIT 1 | pump:plant_P1.initial_state = 1; generator:plant_G1.maintenance_flag = 1
        CONTRACT definition contract / 1 / 2027011102 / 0 1 0 2 MW NOK/MWH / -4 45 / 3 60 | contract.trade_curve = {T1: {x: [-4, 3], y: [45, 60]}}
        GENERATOR attributes plant 1 / 0 pelton 1 70 1 / NEEDLE_COMB attributes plant 1 1 / 0 0 9 5 8 | generator:plant_G1.startcost = 70; needle_combination:plant_G1_N1.p_min = 5; needle_combination:plant_G1_N1.p_max = 8; plant_G1_N1 > plant_G1
        MULTI_OBJECT_DATA sum_discharge G Fish / OBJECT_LIST / PLANT plant / GATE gate / /OBJECT_LIST / TIME_INTERVAL / 2027011102 2027011200 / /TIME_INTERVAL / PENALTY_COST NOK_H_M3_S / DOWN 7 NOK_H_M3_S / /PENALTY_COST / DATA_VALUE / 5 M3SEC / /DATA_VALUE / /MULTI_OBJECT_DATA | multi_object_data:Fish.keyword = sum_discharge; multi_object_data:Fish.sense = G; multi_object_data:Fish.data_value = 5; multi_object_data:Fish.penalty_cost_down = 7; multi_object_data:Fish.time_interval = {T0: 0, T1: 1}; Fish > plant; Fish > gate
        """)
    void aBlockGivesWhatItsYamlTwinGives(String blocks, String twin) {
        assertThat(ascii("", blocks).lines())
                .noneMatch(line -> line.startsWith("refused"))
                .containsExactlyInAnyOrderElementsOf(new ChangedCase(UNITS, twin).lines());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        RESERVOIR inflow reservoir / @L/S 2500            | are said to be in L/S, and are converted to m3/s
        MULTI_MARKET price_sale market / @NOK/KWH 0.045   | are said to be in NOK/KWH, and are converted to money/MWh
        PLANT max_p_constr plant / @M3/S 6                | are said to be in M3/S, and are taken to be in MW
        '# A failed export'                               | The file holds no data
        NAMELIST / side 11 / -1                           | a NAMELIST and no cuts
        PLANT maintenance plant / @NO_UNIT 0 / PLANT maintenance_flag plant / @NO_UNIT 1 | replaces the earlier 'PLANT maintenance plant'
        NAMELIST / side 11 / Pnod 11 / -1 / SHOP_WATER_VALUES / 1 1 / 1 500 / 2 / 50 / 1 / 11 / -1 | do not value the water in lower, pond, reservoir.
        CONTRACT definition contract / 3 / 2027011100 / 0 1 0 1 MW NOK / -4 45 / 2027011101 / 0 1 0 1 MW NOK / -4 45 / 2027011103 / 0 1 0 1 MW NOK / -4 50 | changes inside step 2.
        GATE max_flow gate / @CFS 6                       | are said to be in CFS, and are taken to be in m3/s
        PUMP turb_eff_curves plant 1 / 0 0 90 1 M3/S % / 5 80 / PUMP turb_eff_curves plant 1 / 0 0 90 1 M3/S % / 6 80 | replaces an earlier one
        """)
    void aDoubtfulBlockGetsAWarning(String blocks, String warning) {
        assertThat(ascii("", blocks).warnings()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        RESERVOIR inflow reservoir / @MM3 2                        | are said to be in MM3
        GATE attributes gate / 0 0 0 1 1 0 25 3                    | are 8 values, and should be 6 or 7
        PLANT attributes plant / 0 0 0 1 1 1 0 / 1 2 0 0 0 / 0 / 0 | are 14 values, and should be 15
        NETWORK 2 load / @MW 6                                     | 'NETWORK 2 load' has 1 series
        NETWORK 2 load / @MW 0 / @MW 6                             | network.load
        GENERATOR gen_new_thing plant 1 / @MW 6                    | generator.gen_new_thing
        MULTI_OBJECT_DATA sum_discharge G Fish / OBJECT_LIST       | has no end
        MULTI_OBJECT_DATA sum_discharge G Fish / /MULTI_OBJECT_DATA / MULTI_OBJECT_DATA sum_discharge L Fish / /MULTI_OBJECT_DATA | is that of an earlier block
        MULTI_OBJECT_DATA sum_discharge G Fish / DATA_VALUE / 5 M3SEC / 6 M3SEC / /DATA_VALUE / /MULTI_OBJECT_DATA | has a second DATA_VALUE
        MULTI_OBJECT_DATA sum_discharge G Fish / TIME_INTERVAL / 2027011100 2027011101 / 2027011102 2027011103 / /TIME_INTERVAL / /MULTI_OBJECT_DATA | has a second TIME_INTERVAL
        SHOP_WATER_VALUES / 1 1 / 1 500 / 2 / 50 / 1 / 11 / -1     | None of the cuts' modules is a reservoir
        NAMELIST / side 11 / -1 / SHOP_WATER_VALUES / 2 1 / 1 500 / 2 / 50 / 1 / 11 / -1 | ends too soon
        NAMELIST / side 11 / -1 / SHOP_EXT_WATER_VALUES / 4 500 1 2 50 0 | CUTORDER does not give
        NAMELIST / lower 11 / -1 / SHOP_WATER_VALUES / 1 1 / 1 500 / 2 / 50 / 1 / 11 / -1 | is in both the cut_group
        """)
    void aFaultyBlockIsRefusedWithItsCause(String blocks, String cause) {
        assertThat(ascii("", blocks).lines()).anyMatch(line -> line.startsWith("refused=") && line.contains(cause));
    }

    @Test
    void aMarketsFurtherPriceStepsBecomeAContract() {
        List<String> lines = ascii(
                        "plant.prod_area = 2",
                        "MARKET 2 / 2 / 2027011100 / 0 0 0 4 MW KRONER / -50 30 / -20 40 / 10 41 / 25 60"
                                + " / 2027011102 / 0 0 0 1 MW KRONER / 8 70")
                .lines();
        assertThat(lines)
                .contains(
                        "/areas/2/price=[40, 70]",
                        "/areas/2/max_sale=[20, 0]",
                        "/areas/2/max_buy=[10, 8]",
                        "/contracts/2 further steps/area=2",
                        "/contracts/2 further steps/sell/0/power=[30, 0]",
                        "/contracts/2 further steps/sell/0/price=30",
                        "/contracts/2 further steps/buy/0/power=[15, 0]",
                        "/contracts/2 further steps/buy/0/price=[60, 70]");
    }

    /** Thousands of money, hundredths per m3 (10,000 per Mm3), and percent of the 10 Mm3. The columns are not in the names' order. */
    @ParameterizedTest
    @ValueSource(
            strings = {NAMES, "NAMELIST_ICC / 0, The upper lakes / 2, 11 / 3, reservoir / 2,12 / 3, side / 3, pond / -1"
            })
    void prodRisksCutsAreMappedByTheirModules(String names) {
        ChangedCase changed = ascii(
                "",
                "SHOP_WATER_VALUES / 2 3 / 1 500.5 / 2.0 9.9 / 3.5E-01 / 40 50 60 / 2 600 / 1.5 9.9 0.25 / 70 50 80"
                        + " / 1 1 1 / 12 13 11 / -1 / " + names);
        assertThat(changed.lines())
                .contains(
                        "/cut_sets/ProdRisk 1/reservoirs=[reservoir, side, pond]",
                        "/cut_sets/ProdRisk 1/cuts/0/value=500500",
                        "/cut_sets/ProdRisk 1/cuts/0/slopes=[3500, 20000, 20000]",
                        "/cut_sets/ProdRisk 1/cuts/0/at=[6, 4, 4]",
                        "/cut_sets/ProdRisk 1/cuts/1/value=600000",
                        "/cut_sets/ProdRisk 1/cuts/1/at=[8, 7, 7]");
        assertThat(changed.warnings()).contains("No reservoir of the case is in the modules 13,");
    }

    /** The price of 50 lies a quarter of the way from 40 to 80. A week of 5 m3/s is 3.024 Mm3, at 1,000 each. */
    @Test
    void priceDependentCutsAreBlendedAndTakeTheInflow() {
        assertThat(ascii(
                                "reservoir.inflow = 5",
                                NAMES + " / CUTORDER / 2 11 1 1 / 1 12 2 2 / 0 13 0 0 / SHOP_EXT_WATER_VALUES"
                                        + " / 4 100 02 2 40 3 60 02 0.1 0 / 8 200 02 4 40 6 60 02 0 0")
                        .lines())
                .contains(
                        "/cut_sets/ProdRisk 1 at 40/cuts/0/value=77268",
                        "/cut_sets/ProdRisk 1 at 40/cuts/0/slopes=[22500, 15000, 15000]",
                        "/cut_sets/ProdRisk 1 at 80/cuts/0/value=50000",
                        "/cut_sets/ProdRisk 1 at 80/cuts/0/at=[6, 4, 4]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.txt   | '#; / SIZE / 2 1 0 0'                                | true
        a.txt   | NAMELIST_ICC / 2, 11                                 | true
        a.dat   | Exported on Monday / RESERVOIR attributes Lake / 0   | true
        a.ascii | '# nothing yet'                                      | true
        a.yaml  | OPTIMIZATION time / 2027011100 2027011106            | true
        a.cmd   | read model C:\\cases\\a.ascii                        | true
        a.cmd   | log file a.log / start sim                           | true
        a.yaml  | 'title: Next week / pipline: []'                     | false
        a.txt   | 'format: 1 / RESERVOIR attributes Lake'              | false
        a.txt   | Dear colleague, / the river is high.                 | false
        """)
    void shopsFilesAreRecognisedByWhatTheyHold(String name, String text, boolean recognised, @TempDir Path folder)
            throws IOException {
        assertThat(new ShopCaseReader().recognises(Files.writeString(folder.resolve(name), text.replace(" / ", "\n"))))
                .isEqualTo(recognised);
    }
}
