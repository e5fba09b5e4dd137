package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShopCaseIT {
    private static final Path MODEL = Program.EXAMPLES.resolve("shop-case/model.yaml");
    private static final Path TODAY = Program.EXAMPLES.resolve("shop-case/today.yaml");

    @Test
    void aCaseRunsConvertsAndIsWrittenInShopsLayout(@TempDir Path folder) throws Exception {
        double objective = Program.run(folder, MODEL, TODAY, "--write", "shop-yaml")
                .get("shop")
                .get("objective")
                .asDouble();
        String results = Files.readString(folder.resolve("out/shop/shop-results.yaml"));
        Matcher total = Pattern.compile("grand_total: (.*)").matcher(results);
        assertThat(total.find()).isTrue();
        assertThat(Double.parseDouble(total.group(1))).isCloseTo(-objective, within(1e-6));
        assertThat(results)
                .contains("head:\n        2027-01-11 00:00:00: 626\n", "f_Langvatn:", "tunnel_flow_2:")
                .containsPattern("sale:\n( +2027.*: (0|-[\\d.]+)\n){16}");

        assertThat(Program.call(folder, "convert", MODEL, TODAY, "--out", "converted.yaml")
                        .code())
                .isZero();
        assertThat(Program.run(folder, folder.resolve("converted.yaml"))
                        .get("shop")
                        .get("objective")
                        .asDouble())
                .isEqualTo(objective);
        assertThat(Program.call(folder, "convert", MODEL, TODAY, "--out", "converted.yaml")
                        .err())
                .contains("already exists");
    }

    /** The units earn nothing at 20, which is below both energy values, and at 110 give nearly the 86 MW that they can. */
    @Test
    void aBidCaseRunsThroughBidAndWritesItsMatrix(@TempDir Path folder) throws Exception {
        JsonNode step = Program.run(folder, MODEL, TODAY, MODEL.resolveSibling("bid.yaml"), "--write", "shop-yaml")
                .get("shop");
        assertThat(step.get("provider").asText()).isEqualTo("bid");
        String results = Files.readString(folder.resolve("out/shop/shop-results.yaml"));
        assertThat(results).contains("bid_group:", "time_dimension: 12");
        Matcher hour = Pattern.compile("06:00:00:\\s+ref: 0\\s+x: \\[([^]]*)]\\s+\"y\": \\[([^]]*)]")
                .matcher(results);
        assertThat(hour.find()).isTrue();
        List<Double> prices = numbers(hour.group(1));
        List<Double> powers = numbers(hour.group(2));
        assertThat(prices).isSorted().hasSameSizeAs(powers);
        assertThat(powers).isSorted();
        assertThat(powers.get((int) prices.stream().filter(price -> price <= 20).count() - 1))
                .isZero();
        assertThat(powers.get((int) prices.stream().filter(price -> price < 110).count()))
                .isBetween(80.0, 86.01);
    }

    private static List<Double> numbers(String list) {
        return Stream.of(list.split(",")).map(Double::valueOf).toList();
    }

    @Test
    void aShopFileInAStudyIsNotTakenForFaultyYaml(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("model.txt"), "SIZE\n# Counts\n1 1 0 0\n");
        Path study = Files.writeString(folder.resolve("study.yaml"), "format: 1\ninclude: [model.txt]\n");
        assertThat(Program.call(folder, "validate", study).err())
                .contains("model.txt: This file is for the reader 'shop-case'")
                .doesNotContain("YAML");
    }

    @Test
    void aCaseWithScenariosRunsThroughSharm(@TempDir Path folder) throws Exception {
        Path scenarios = Files.writeString(folder.resolve("scenarios.yaml"), """
            connections: [{from: Held, to: Fossen_G1}]
            model:
              reserve_group:
                Held: {rr_up_obligation: {2027-01-11: 2, "2027-01-11 12:00:00": 3}}
              scenario:
                S1: {scenario_id: 1, probability: {2027-01-11: 0.25}, common_scenario: {2027-01-11: 1}}
                S2: {scenario_id: 2, probability: {2027-01-11: 0.75}, common_scenario: {2027-01-11: 1, "2027-01-11 12:00:00": 2}}
              market:
                Spot:
                  sale_price:
                    "      Scenario #": 1 2
                    "2027-01-11 00:00:00": 70 70
                    "2027-01-11 12:00:00": 20 90
            """);
        JsonNode step = Program.run(folder, MODEL, TODAY, scenarios, "--write", "shop-yaml")
                .get("shop");
        assertThat(Files.readString(folder.resolve("out/shop/shop-results.yaml")))
                .containsPattern("rr_up_delivery:\n.*Scenario.*\n(.*: \"2 2\"\n){12}(.*: \"3 3\"\n){4}");
        assertThat(step.get("provider").asText()).isEqualTo("sharm");
        assertThat(step.get("nodes").asInt()).isEqualTo(12 + 2 * 4);
        assertThat(Files.readAllLines(folder.resolve("out/shop/common-plan.csv")))
                .hasSize(1 + 12);
        assertThat(Files.readString(folder.resolve("out/shop/paths.csv"))).contains(",0.25,", ",0.75,");
    }
}
