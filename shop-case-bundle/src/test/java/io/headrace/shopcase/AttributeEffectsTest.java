package io.headrace.shopcase;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.study.Study;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.study.StudyFormat;
import io.headrace.shop.Shop;
import io.headrace.testing.Harness;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the reader against the table of attributes, and both against the effects in {@code effects.txt}. */
class AttributeEffectsTest {
    private static final Map<String, List<String>> CHOICES = Map.of(
            "<bound>", List.of("min", "max"),
            "<way>", List.of("up", "down"),
            "<unit>", List.of("generator", "pump"),
            "<kind>", List.of("fcr_n", "fcr_d", "frr", "rr"),
            "<joint>", List.of("junction", "junction_gate"));

    private static final String ALL_HELD = "HOLD fcr_n_up; HOLD frr_up";

    record Effect(String change, List<String> expected, String given) {
        String type() {
            return change.split("[:.]")[0].replaceFirst("^set$", ShopCase.SETTINGS);
        }

        String attribute() {
            return change.substring(change.indexOf('.') + 1, change.indexOf(" = "));
        }
    }

    static Stream<Effect> effects() {
        Stream<String> rows =
                ChangedCase.resource("effects.txt").lines().filter(line -> !line.isBlank() && !line.startsWith("#"));
        for (Map.Entry<String, List<String>> choice : CHOICES.entrySet()) {
            rows = rows.flatMap(row -> choice.getValue().stream()
                    .map(word -> row.replace(choice.getKey(), word))
                    .distinct());
        }
        return rows.map(row -> (row + " | ").split(" \\| ", -1))
                .map(cells -> new Effect(cells[0], List.of(cells[1].split("; ")), cells[2]));
    }

    private static Stream<Attribute> attributes(Attribute.Use... uses) {
        return AttributeTable.asWritten().stream()
                .flatMap(row -> row.types().stream())
                .distinct()
                .filter(AttributeTable::hasType)
                .flatMap(type -> AttributeTable.of(type).stream())
                .filter(row -> List.of(uses).contains(row.use()));
    }

    private static String set(Attribute row, Object value) {
        return row.type() + "." + row.name().replace("*", "x") + " = " + value;
    }

    @ParameterizedTest
    @MethodSource("effects")
    void anAttributeChangesTheStudyAsItShould(Effect effect) {
        List<String> before = new ChangedCase(effect.given).lines();
        ChangedCase changed = new ChangedCase(effect.given, effect.change);
        List<String> after = changed.lines();
        List<String> gained =
                after.stream().filter(line -> !before.contains(line)).toList();
        List<String> lost =
                before.stream().filter(line -> !after.contains(line)).toList();
        for (String end : effect.expected) {
            assertThat(end.startsWith("!") ? lost : gained)
                    .as("%s gives %s", effect.change, end)
                    .anyMatch(line -> line.endsWith(end.replace("!", "")));
        }
        if (!effect.expected.get(0).startsWith("refused")) {
            assertThat(withoutPipeline(changed).pipeline()).hasSize(1);
        }
    }

    /** Reads the watercourse as any study's. The steps of scenarios and bids are in other bundles. */
    private static Study withoutPipeline(ChangedCase changed) {
        DocumentNode.Mapping study = changed.translated().study();
        Map<String, DocumentNode.Entry> entries = new LinkedHashMap<>(study.entries());
        entries.putAll(new MappingBuilder(study.origin())
                .add("pipeline", new MappingBuilder(study.origin()).put("use", "shop"))
                .node()
                .entries());
        return StudyFormat.read(new DocumentNode.Mapping(entries, study.origin()), new Harness(new Shop()));
    }

    @Test
    void everyAttributeThatIsReadHasAnEffect() {
        Set<String> tested = effects()
                .map(effect -> effect.type() + "." + effect.attribute())
                .collect(Collectors.toSet());
        assertThat(attributes(Attribute.Use.READ).map(row -> row.type() + "." + row.name()))
                .hasSizeGreaterThan(400)
                .allMatch(tested::contains);
    }

    @Test
    void theFlagOfASeriesSwitchesItOff() {
        List<Effect> series = effects()
                .filter(effect ->
                        AttributeTable.read(effect.type(), effect.attribute()).isSeries()
                                && AttributeTable.exact(effect.type(), effect.attribute() + "_flag")
                                        .isEmpty()
                                && !effect.change.matches("time\\..*|market\\.(sale|buy)_price.*"))
                .toList();
        assertThat(series).hasSizeGreaterThan(300).allSatisfy(effect -> {
            String off = effect.change.replaceFirst(" = .*", "_flag = 0");
            List<String> lines = new ChangedCase(effect.given, effect.change, off).lines();
            assertThat(lines)
                    .isEqualTo(new ChangedCase(effect.given, effect.change.replaceFirst(" = .*", " = .nan")).lines());
        });
    }

    @Test
    void aDefaultChangesNothing() {
        List<String> plain = new ChangedCase(ALL_HELD).lines();
        assertThat(attributes(Attribute.Use.values()).filter(row -> row.preset().isPresent()))
                .allSatisfy(row -> row.defaults().stream()
                        .filter(value -> !(row.name().endsWith("_obligation")
                                && ALL_HELD.contains(row.name().replace("_obligation", ""))))
                        .forEach(value -> {
                            ChangedCase changed =
                                    new ChangedCase(ALL_HELD, set(row, value).replace("network.", "network:1."));
                            assertThat(changed.lines()).isEqualTo(plain);
                            assertThat(changed.warnings()).doesNotContain("may differ");
                        }));
    }

    @Test
    void whatIsIgnoredChangesNothingAndIsListed() {
        List<String> plain = new ChangedCase().lines();
        assertThat(attributes(Attribute.Use.IGNORED, Attribute.Use.RESULT)).allSatisfy(row -> {
            ChangedCase changed = new ChangedCase(set(row, 7));
            assertThat(changed.lines()).isEqualTo(plain);
            assertThat(changed.warnings())
                    .contains(row.type() + "." + row.name().replace("*", "x"));
        });
    }

    @Test
    void whatMayChangeThePlanIsRefusedOrWarnedOf() {
        assertThat(attributes(Attribute.Use.REFUSED))
                .allSatisfy(row -> assertThat(new ChangedCase(ALL_HELD, set(row, 7)).lines())
                        .containsExactly("refused=" + row.type() + "." + row.name()));
        assertThat(attributes(Attribute.Use.WARNED))
                .allSatisfy(row -> assertThat(new ChangedCase(ALL_HELD, set(row, 7)).warnings())
                        .containsPattern("'" + row.name() + "' of [^.]* is left out\\."));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        penalty cost /discharge 7                    | set.production_ramp_penalty_cost = 7
        penalty flag /off /discharge                 | set.production_ramp_penalty_flag = 0
        penalty cost /reservoir /ramping 7           | set.volume_ramp_penalty_cost = 7
        penalty flag /off /gate                      | refused
        penalty flag /off /reservoir /ramping        | set.volume_ramp_penalty_flag = 0; set.level_ramp_penalty_flag = 0
        PENALTY COST /OVERFLOW 7                     | set.overflow_cost = 7
        penalty cost /soft_p 7; penalty flag /on /plant /max_p_con | set.plant_soft_p_penalty = 7; plant.max_p_penalty_flag = 1
        set ramping /off                             | set.ramp_code = -1
        set ramping /off; set ramping /request       | set.ramp_code = 0
        set initial_reservoir /head                  | set.prefer_start_vol = 0
        set reserve_ramping_cost 7                   | set.gen_reserve_ramping_cost = 7; set.pump_reserve_ramping_cost = 7
        set reserve_penalty 7                        | set.reserve_group_penalty_cost = 7
        set fcr_n_equality 1                         | set.fcr_n_equality_flag = 1
        set mipgap 0.5; set mipgap /ABS 7            | set.mipgap_rel = 0.5; set.mipgap_abs = 7
        set code /head /off; start sim 2             | set code /full; start sim 2
        start sim 2; start sim /nosolve 5            | start sim 2
        start sim 2; quit; set timelimit 7           | start sim 2
        set merge /off; set gravity 9.81; set universal_affinity /off; set lp_info /min; log file a.log; set mip_nseg /all 3 | set.ramp_code = 0
        """)
    void aCommandDoesWhatItsSettingDoes(String commands, String settings) {
        String given = ALL_HELD + "; RAMPS; reservoir.volume_ramping_up = 1; reservoir.level_ramping_up = 1;"
                + " discharge_group.max_discharge_m3s = 6; plant.max_p_constr = 6; reservoir.start_vol = 3";
        assertThat(new ChangedCase(given, commands).lines())
                .isEqualTo(
                        settings.equals("refused")
                                ? List.of("refused=penalty_flag")
                                : new ChangedCase(given, settings).lines());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        plant.maintenance_flag = {T1: 1}            | 'maintenance_flag' of plant 'plant' begins after the start
        plant.main_loss = [0,5]                     | 0 and 5 are two loss factors
        start sim 1; set timelimit 7                | 'set timelimit 7' comes after the last 'start sim'
        set merge /on                               | 'merge_blocks' of global_settings is left out
        production_group.energy_target = 15         | has an energy_target for no step
        discharge_group:none.max_discharge_m3s = 1  | has no members
        reserve_group:none.rr_up_obligation = 1     | has no unit that could hold its rr_up
        market:capacity.market_type = RR_UP         | has no reserve_group
        market.bid_flag = 1                         | The case has no bid_group
        GATE; tunnel.gate_opening_schedule = 1      | are taken as positions
        """)
    void whatIsDoubtfulGetsAWarning(String changes, String warning) {
        assertThat(new ChangedCase().warnings()).doesNotContain(warning);
        assertThat(new ChangedCase(changes).warnings()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        plant.main_loss = [0,001]                                  | '0,001' reads as two numbers
        reservoir.vol_head = {x: [0,10,05], y: [100,105,110]}      | '10,05' reads as two numbers
        market.market_type = FCR                                   | market.market_type
        PRICES; market.bid_flag = 1; plant.bid_group = 1           | bid_group
        gate:spillway.shape_discharge = {x: [1], y: [1]}           | gate.shape_discharge
        set ramping                                                | does not say which it is to be
        """)
    void whatCannotBeMeantOrDoneIsRefused(String changes, String reason) {
        assertThat(new ChangedCase(changes).lines())
                .anyMatch(line -> line.startsWith("refused=") && line.contains(reason));
    }

    @Test
    void aValueThatIsNotSetIsLeftOut() {
        assertThat(new ChangedCase("contract.ramping_up = 1; contract.initial_trade = 1e+40; plant.tides = 1e40")
                        .lines())
                .isEqualTo(new ChangedCase("contract.ramping_up = 1").lines());
    }
}
