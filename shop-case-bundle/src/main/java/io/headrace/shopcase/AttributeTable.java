package io.headrace.shopcase;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The table {@code attributes.txt}, which says what each of SHOP's names is and what the reader does with it. */
final class AttributeTable {
    /** The sections that are no type of object: attributes of every type, whole types, and commands. */
    static final String ANY = "any";

    static final String OBJECT = "object";
    static final String COMMAND = "command";

    private static final String RESERVES = "{fcr_n,fcr_d,frr,rr}_{up,down}";
    private static final Pattern CHOICE = Pattern.compile("\\{([^}]*)}");
    private static final Map<String, Map<String, Attribute>> SECTIONS = new LinkedHashMap<>();
    private static final List<Row> ROWS = rows();

    /** A row as it is written, for some types and names. */
    record Row(List<String> types, List<String> names, Attribute attribute) {}

    static {
        for (Row row : ROWS) {
            Attribute known = row.attribute();
            row.types().forEach(type -> row.names().stream()
                    .flatMap(AttributeTable::expanded)
                    .forEach(name -> SECTIONS.computeIfAbsent(type, key -> new LinkedHashMap<>())
                            .put(
                                    name,
                                    new Attribute(
                                            type,
                                            name,
                                            known.use(),
                                            known.shape(),
                                            known.xUnit(),
                                            known.unit(),
                                            known.defaults(),
                                            known.commands()))));
        }
    }

    private AttributeTable() {}

    private static List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        List<String> types = List.of();
        try (InputStream stream = Objects.requireNonNull(AttributeTable.class.getResourceAsStream("attributes.txt"))) {
            for (String line : new String(stream.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                if (line.startsWith("[")) {
                    types = parts(line.substring(1, line.length() - 1), " ");
                } else if (!line.isBlank() && !line.startsWith("#")) {
                    rows.add(row(types, line));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return List.copyOf(rows);
    }

    private static Row row(List<String> types, String line) {
        List<String> cells =
                Stream.of((line + "||||").split("\\|", -1)).map(String::strip).toList();
        String units = cells.get(3);
        int arrow = units.indexOf('>');
        return new Row(
                types,
                parts(cells.get(1), " "),
                new Attribute(
                        "",
                        "",
                        Attribute.Use.valueOf(cells.get(0).toUpperCase(Locale.ROOT)),
                        cells.get(2).isEmpty()
                                ? Attribute.Shape.SERIES
                                : Attribute.Shape.valueOf(cells.get(2).toUpperCase(Locale.ROOT)),
                        units.substring(0, Math.max(0, arrow)).strip(),
                        units.substring(arrow + 1).strip(),
                        parts(cells.get(4), " ").stream().map(Double::valueOf).toList(),
                        parts(cells.get(5), ",")));
    }

    private static List<String> parts(String text, String separator) {
        return Stream.of(text.split(separator, -1))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** Each name that one with braces stands for. */
    static Stream<String> expanded(String names) {
        String text = names.replace("<reserve>", RESERVES);
        Matcher choice = CHOICE.matcher(text);
        if (!choice.find()) {
            return Stream.of(text);
        }
        return parts(choice.group(1), ",").stream()
                .flatMap(part -> expanded(text.substring(0, choice.start()) + part + text.substring(choice.end())));
    }

    static List<Row> asWritten() {
        return ROWS;
    }

    static List<Attribute> of(String type) {
        return List.copyOf(SECTIONS.getOrDefault(type, Map.of()).values());
    }

    /** Whether objects of this type are translated. */
    static boolean hasType(String type) {
        return SECTIONS.containsKey(type)
                && !Set.of(ANY, OBJECT, COMMAND, "time").contains(type);
    }

    /** The row that has this very name. */
    static Optional<Attribute> exact(String type, String name) {
        return Optional.ofNullable(SECTIONS.getOrDefault(type, Map.of()).get(name));
    }

    /** The row that holds for a name: its own, that of the series whose twin it is, or one with a star. */
    static Optional<Attribute> find(String type, String name) {
        return exact(type, name)
                .or(() -> exact(type, name.replaceFirst("_(flag|const)$", "")).filter(Attribute::isSeries))
                .or(() -> Stream.concat(of(type).stream(), hasType(type) ? of(ANY).stream() : Stream.empty())
                        .filter(row -> name.matches(row.name().replace("*", ".*")))
                        .findFirst());
    }

    /** The row of an attribute that the translation reads, which the table must say that it does. */
    static Attribute read(String type, String name) {
        return find(type, name)
                .filter(row -> row.use() == Attribute.Use.READ)
                .orElseThrow(
                        () -> new IllegalStateException("The table does not list " + type + "." + name + " as read"));
    }
}
