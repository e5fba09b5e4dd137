package io.headrace.shopcase;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.text.Literals;
import io.headrace.testing.Harness;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The case {@code every-type.yaml} with some changes, written as {@code effects.txt} says, each in a file in memory. */
final class ChangedCase implements ReadContext {
    private static final String BASE = resource("every-type.yaml");
    private static final Pattern ASSIGNMENT = Pattern.compile("(\\w+)(?::(\\w+))?\\.(\\w+) = (.*)");
    private static final Pattern ALLOW = Pattern.compile("--allow (\\S+)\\.$");
    private static final Harness HARNESS = new Harness();

    private final Map<Path, String> files = new LinkedHashMap<>(Map.of(Path.of("every-type.yaml"), BASE));

    /** A change that is neither an assignment nor a connection is a command. */
    ChangedCase(String... changes) {
        Stream.of(changes)
                .map(text -> text.replaceAll("HOLD (\\w+)", "reserve_group.$1_obligation = 1")
                        .replace("PRICES", "market.sale_price = {T0: [10, 20]}; market.buy_price = {T0: [11, 21]}")
                        .replace("RAMPS", "plant.power_ramping_up = 3; plant.discharge_ramping_up = 3")
                        .replace("GATE", "tunnel.gate_opening_curve = {x: [0, 1, 2], y: [0, 0.4, 1]}")
                        .replace("T0", "'2027-01-11 00:00:00'")
                        .replace("T1", "'2027-01-11 02:00:00'"))
                .flatMap(text -> Stream.of(text.split("; ")))
                .filter(change -> !change.isBlank())
                .forEach(change -> files.put(Path.of(files.size() + ".yaml"), yaml(change.strip())));
    }

    static String resource(String name) {
        try (InputStream stream = ChangedCase.class.getResourceAsStream(name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String yaml(String change) {
        Matcher parts = ASSIGNMENT.matcher(change);
        if (!parts.matches()) {
            return change.contains(" > ")
                    ? "connections: [{from: " + change.replace(" > ", ", to: ") + "}]"
                    : "commands: [" + change + "]";
        }
        String type = parts.group(1).equals("set") ? ShopCase.SETTINGS : parts.group(1);
        String entry = "{" + parts.group(3) + ": " + parts.group(4) + "}";
        return type.equals("time")
                ? "time: " + entry
                : "model: {%s: {%s: %s}}".formatted(type, parts.group(2) == null ? type : parts.group(2), entry);
    }

    /** Adds a file of any kind. */
    ChangedCase with(String name, String text) {
        files.put(Path.of(name), text);
        return this;
    }

    @Override
    public ProviderCatalog providers() {
        return HARNESS;
    }

    @Override
    public byte[] read(Path file) {
        return files.get(file).getBytes(StandardCharsets.UTF_8);
    }

    Translator.TranslatedStudy translated() {
        return Translator.translate(List.copyOf(files.keySet()), this);
    }

    String warnings() {
        return translated().warnings().toString();
    }

    /** A line for each value of the study, such as {@code plants/Station/outlet_level=7}, or for each reason to refuse it. */
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        try {
            flatten("", translated().study(), lines);
        } catch (InvalidInputException refusal) {
            for (Fault fault : refusal.faults()) {
                Matcher allow = ALLOW.matcher(fault.remedy());
                lines.add("refused=" + (allow.find() ? allow.group(1) : fault.problem()));
            }
        }
        return lines;
    }

    private static void flatten(String path, DocumentNode node, List<String> lines) {
        if (node instanceof DocumentNode.Mapping map) {
            map.entries().forEach((key, entry) -> flatten(path + "/" + key, entry.value(), lines));
        } else if (node instanceof DocumentNode.Sequence list
                && list.items().stream().anyMatch(DocumentNode.Mapping.class::isInstance)) {
            List<String> names = new ArrayList<>();
            for (DocumentNode item : list.items()) {
                names.add(((DocumentNode.Mapping) item).text("name").orElse(String.valueOf(names.size())));
                flatten(path + "/" + names.get(names.size() - 1), item, lines);
            }
            lines.add(path + "=" + names);
        } else {
            lines.add(path + "=" + text(node));
        }
    }

    private static String text(DocumentNode node) {
        if (node instanceof DocumentNode.Sequence list) {
            return list.items().stream().map(ChangedCase::text).toList().toString();
        }
        String text = ((DocumentNode.Scalar) node).text();
        return Literals.looksLikeNumber(text)
                ? new BigDecimal(text, new MathContext(10)).stripTrailingZeros().toPlainString()
                : text;
    }
}
