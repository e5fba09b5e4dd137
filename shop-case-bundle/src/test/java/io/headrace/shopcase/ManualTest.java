package io.headrace.shopcase;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's lists are those of the table. After a change, paste in the text that this test writes to {@code target}. */
class ManualTest {
    @Test
    void theManualListsWhatTheTableHolds() throws IOException {
        List<String> tables = List.of(
                byType(
                        "| object | attributes that are read (unit; default) |",
                        Attribute.Use.READ,
                        ManualTest::described),
                settings(),
                byType("| of | stops the run (harmless values) |", Attribute.Use.REFUSED, ManualTest::described),
                byType(
                        "| of | left out with a warning (harmless values) |",
                        Attribute.Use.WARNED,
                        ManualTest::described),
                byType("| of | has no effect |", Attribute.Use.IGNORED, ManualTest::names));
        Files.writeString(Path.of("target/manual-tables.md"), String.join("\n", tables));
        String manual = Files.readString(Path.of("../docs/shop-cases.md")).replace("\r\n", "\n") + "\n";
        assertThat(tables).allSatisfy(table -> assertThat(manual).contains(table + "\n"));
    }

    private static boolean isReadSetting(AttributeTable.Row row) {
        return row.types().contains(ShopCase.SETTINGS) && row.attribute().use() == Attribute.Use.READ;
    }

    private static String byType(String heading, Attribute.Use use, Function<AttributeTable.Row, String> text) {
        return heading + "\n|---|---|\n"
                + AttributeTable.asWritten().stream()
                        .filter(row -> row.attribute().use() == use && !isReadSetting(row))
                        .collect(Collectors.groupingBy(
                                ManualTest::owner,
                                LinkedHashMap::new,
                                Collectors.mapping(text, Collectors.joining("; "))))
                        .entrySet()
                        .stream()
                        .map(entry -> "| " + entry.getKey() + " | " + entry.getValue() + " |\n")
                        .collect(Collectors.joining());
    }

    private static String settings() {
        return "| setting | unit | default | command |\n|---|---|---|---|\n"
                + AttributeTable.asWritten().stream()
                        .filter(ManualTest::isReadSetting)
                        .map(row -> "| %s | %s | %s | %s |\n"
                                .formatted(names(row), unit(row), defaults(row), commands(row)))
                        .collect(Collectors.joining());
    }

    private static String owner(AttributeTable.Row row) {
        return switch (row.types().get(0)) {
            case AttributeTable.ANY -> "any object";
            case AttributeTable.OBJECT -> "whole objects";
            case AttributeTable.COMMAND -> "commands";
            default -> code(row.types().stream());
        };
    }

    private static String described(AttributeTable.Row row) {
        String facts = Stream.of(unit(row), defaults(row), commands(row))
                .filter(fact -> !fact.isEmpty())
                .collect(Collectors.joining("; "));
        return names(row) + (facts.isEmpty() ? "" : " (" + facts + ")");
    }

    private static String names(AttributeTable.Row row) {
        return code(row.names().stream()
                .map(name -> row.types().contains(AttributeTable.COMMAND) ? name.replaceFirst("_", " ") : name));
    }

    private static String unit(AttributeTable.Row row) {
        return (row.attribute().xUnit().isEmpty() ? "" : row.attribute().xUnit() + " → ")
                + row.attribute().unit();
    }

    private static String defaults(AttributeTable.Row row) {
        return row.attribute().defaults().stream().map(MappingBuilder::text).collect(Collectors.joining(" or "));
    }

    private static String commands(AttributeTable.Row row) {
        return code(row.attribute().commands().stream());
    }

    private static String code(Stream<String> words) {
        return words.map(word -> "`" + word + "`").collect(Collectors.joining(", "));
    }
}
