package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    @Test
    void aCaseWithScenariosRunsThroughSharm(@TempDir Path folder) throws Exception {
        Path scenarios = Files.writeString(folder.resolve("scenarios.yaml"), """
            model:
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
        JsonNode step = Program.run(folder, MODEL, TODAY, scenarios).get("shop");
        assertThat(step.get("provider").asText()).isEqualTo("sharm");
        assertThat(step.get("nodes").asInt()).isEqualTo(12 + 2 * 4);
        assertThat(Files.readAllLines(folder.resolve("out/shop/common-plan.csv")))
                .hasSize(1 + 12);
        assertThat(Files.readString(folder.resolve("out/shop/paths.csv"))).contains(",0.25,", ",0.75,");
    }
}
