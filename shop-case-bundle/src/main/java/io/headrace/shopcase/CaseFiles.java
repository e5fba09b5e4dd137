package io.headrace.shopcase;

import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.Documents;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.document.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Loads a case's files in order: YAML, ASCII data, and command files with the data that they name. */
final class CaseFiles {
    private static final List<String> SECTIONS = List.of("time", "model", "connections", "commands");
    private static final List<String> LINK_KEYS =
            List.of("from", "to", "from_type", "to_type", "connection_type", "order");
    private static final int PEEKED_BYTES = 1 << 16;
    private static final Pattern OWN_FORMAT =
            Pattern.compile("(?m)(^|\")(format|pipeline|reservoirs|include)\"?[ \\t]*:");
    private static final Pattern SHOP_YAML = Pattern.compile(
            "(?m)^[{\"' ]?(model|connections|commands)[\"']?[ \\t]*:|^[^#\\n]{0,200}\\b(starttime[\"']?|\"connections\")[ \\t]*:");

    /** Python writes a time that it has written before as an alias, with no space before the colon as YAML 1.2 asks. */
    private static final Pattern ALIAS_AS_KEY = Pattern.compile("(?m)^( *\\*\\w+):(?=\\s)");

    private final ReadContext context;
    private final FaultCollector faults;
    private final ShopCase shop;
    private final CommandInterpreter commands;
    private final ProdRiskCuts cuts = new ProdRiskCuts();
    private final Set<Path> loaded = new HashSet<>();

    /** Hands the YAML reader a file's text as it has been decoded here. */
    private record Decoded(ProviderCatalog providers, String text) implements ReadContext {
        @Override
        public byte[] read(Path file) {
            return text.getBytes(StandardCharsets.UTF_8);
        }
    }

    /** What a file holds. */
    enum Kind {
        YAML,
        ASCII,
        COMMANDS,
        /** A study in Headrace's own format. */
        STUDY,
        OTHER
    }

    CaseFiles(ReadContext context, FaultCollector faults, ShopCase shop, CommandInterpreter commands) {
        this.context = context;
        this.faults = faults;
        this.shop = shop;
        this.commands = commands;
    }

    static boolean recognises(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream stream = Files.newInputStream(file)) {
            return Set.of(Kind.YAML, Kind.ASCII, Kind.COMMANDS)
                    .contains(kindOf(file, decode(stream.readNBytes(PEEKED_BYTES))));
        } catch (IOException e) {
            return false;
        }
    }

    private static Kind kindOf(Path file, String text) {
        String start = text.substring(0, Math.min(text.length(), PEEKED_BYTES)).replace("\r\n", "\n");
        String data = start.replaceAll("(?m)^[ \\t]*#.*", "");
        if (OWN_FORMAT.matcher(data).find()) {
            return Kind.STUDY;
        }
        if (SHOP_YAML.matcher(start).find()) {
            return Kind.YAML;
        }
        if (isNamedYaml(file) && data.contains(":")) {
            return Kind.OTHER;
        }
        if (data.lines().anyMatch(CommandInterpreter::isCommand)) {
            return Kind.COMMANDS;
        }
        return AsciiFile.hasBlocks(data) || file.toString().matches("(?is).*\\.ascii") ? Kind.ASCII : Kind.OTHER;
    }

    private static boolean isNamedYaml(Path file) {
        return file.toString().matches("(?is).*\\.(ya?ml|json)");
    }

    /** Production systems write ASCII files in Latin-1, which is what bytes that are not UTF-8 are taken for. */
    private static String decode(byte[] content) {
        boolean wide = content.length >= 2 && (content[0] & content[1] & 0xFE) == 0xFE;
        String text = new String(content, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
        return wide || body.indexOf('\uFFFD') < 0 || body.indexOf('\uFFFD') == body.length() - 1
                ? body
                : new String(content, StandardCharsets.ISO_8859_1);
    }

    void load(List<Path> files) {
        files.forEach(file -> faults.attempt(() -> load(file, new Location(file.toString(), 0), true)));
        faults.throwIfAny();
        cuts.addTo(shop, faults);
    }

    private Kind load(Path file, Location namedAt, boolean byUser) {
        String text = text(file, namedAt);
        Kind kind = kindOf(file, text);
        if (text.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("#"))) {
            faults.warn(new SourcePosition(file, 0).fault("The file holds no data.", "Export it again if it should."));
        }
        if (kind == Kind.STUDY) {
            throw new SourcePosition(file, 0)
                    .refuse(
                            "This is a Headrace study, which cannot be read together with SHOP's files.",
                            "Make a study of SHOP's files with 'headrace convert', and include that.");
        }
        if (kind == Kind.YAML || (kind == Kind.OTHER && isNamedYaml(file))) {
            yaml(
                    Documents.read(
                            file,
                            namedAt,
                            new Decoded(
                                    context.providers(),
                                    ALIAS_AS_KEY.matcher(text).replaceAll("$1 :")),
                            faults),
                    byUser);
        } else if (kind == Kind.COMMANDS && byUser) {
            List<String> lines = text.lines().toList();
            IntStream.range(0, lines.size())
                    .forEach(line -> command(lines.get(line), new SourcePosition(file, line + 1), true));
        } else if (loaded.add(file.toAbsolutePath().normalize())) {
            late(new SourcePosition(file, 0));
            new AsciiFile(file, shop, faults, cuts).read(text);
        }
        return kind;
    }

    private String text(Path file, Location namedAt) {
        try {
            return decode(context.read(file));
        } catch (IOException e) {
            // Reading it again the usual way gives the usual message.
            return TextFiles.read(file, namedAt, context);
        }
    }

    private void late(SourcePosition origin) {
        if (commands.hasStarted()) {
            faults.warn(origin.fault(
                    "This data comes after 'start sim', where SHOP would have solved without it. Here it counts.",
                    "Leave it out to get the case that SHOP solved."));
        }
    }

    private void command(String line, SourcePosition origin, boolean mayRead) {
        faults.attempt(() -> commands.run(line, origin).map(name -> {
            if (!mayRead) {
                throw origin.refuse(
                        "A file that a command reads cannot read others.", "Name them all in the first command file.");
            }
            return load(origin.resolve(name.replace('\\', '/')), origin.location(), false);
        }));
    }

    private void yaml(DocumentNode document, boolean byUser) {
        Map<String, DocumentNode.Entry> sections = AttributeValues.entries(document, "a SHOP file");
        refuseUnknown(sections, SECTIONS, "a SHOP file");
        Function<String, Optional<DocumentNode>> section =
                key -> Optional.ofNullable(sections.get(key)).map(DocumentNode.Entry::value);
        section.apply("time")
                .ifPresent(time -> AttributeValues.entries(time, "'time'").forEach(shop.time()::set));
        section.apply("model").ifPresent(model -> {
            late(model.origin());
            AttributeValues.entries(model, "'model'")
                    .forEach((type, objects) -> AttributeValues.entries(objects.value(), "'" + type + "'")
                            .forEach((name, attributes) -> {
                                CaseObject item = shop.object(type, name, attributes.origin());
                                AttributeValues.entries(attributes.value(), item.toString())
                                        .forEach(item::set);
                            }));
        });
        section.apply("connections").ifPresent(links -> AttributeValues.items(links)
                .forEach(link -> faults.attempt(() -> connection(link)).ifPresent(shop::connect)));
        section.apply("commands").ifPresent(list -> AttributeValues.items(list)
                .forEach(line -> command(AttributeValues.text(line, "a command"), line.origin(), byUser)));
    }

    private ShopCase.Connection connection(DocumentNode link) {
        Map<String, DocumentNode.Entry> keys = AttributeValues.entries(link, "a connection");
        refuseUnknown(keys, LINK_KEYS, "a connection");
        Function<String, Optional<DocumentNode>> value = key -> Optional.ofNullable(keys.get(key))
                .map(DocumentNode.Entry::value)
                .filter(node -> !AttributeValues.isEmpty(node));
        UnaryOperator<String> text = key -> value.apply(key)
                .map(node -> AttributeValues.text(node, "'" + key + "' of a connection"))
                .orElse("");
        if (text.apply("from").isEmpty() || text.apply("to").isEmpty()) {
            throw link.origin().refuse("A connection lacks 'from' or 'to'.", "Give it both.");
        }
        return new ShopCase.Connection(
                text.apply("from"),
                text.apply("from_type"),
                text.apply("to"),
                text.apply("to_type"),
                text.apply("connection_type").toLowerCase(Locale.ROOT),
                value.apply("order")
                        .map(order -> (int) AttributeValues.number(order, "'order' of a connection"))
                        .orElse(-1),
                link.origin());
    }

    private void refuseUnknown(Map<String, DocumentNode.Entry> entries, List<String> known, String owner) {
        entries.forEach((key, entry) -> {
            if (!known.contains(key)) {
                faults.add(entry.origin()
                        .fault(
                                "The key '%s' is unknown in %s.".formatted(key, owner),
                                Suggestions.forUnknown(key, known)));
            }
        });
    }
}
