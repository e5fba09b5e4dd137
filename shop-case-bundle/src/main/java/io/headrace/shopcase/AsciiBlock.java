package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Literals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The lines under one heading of an ASCII file, and the layouts that they can have. */
record AsciiBlock(AsciiLine head, List<AsciiLine> lines) {
    private static final Map<String, Integer> SECONDS =
            Map.of("SECOND", 1, "MINUTE", 60, "HOUR", 3600, "DAY", 86_400, "WEEK", 604_800, "YEAR", 31_536_000);

    /** The words of a line. */
    record AsciiLine(List<String> words, SourcePosition origin) {
        String word(int index) {
            if (index >= words.size()) {
                throw origin.refuse(
                        "The line '%s' has %s words, and needs %s.".formatted(this, words.size(), index + 1),
                        "Complete it.");
            }
            return words.get(index);
        }

        String upper(int index) {
            return word(index).toUpperCase(Locale.ROOT);
        }

        DocumentNode node(int index) {
            return new DocumentNode.Scalar(word(index), false, origin);
        }

        /** Exactly, so that a converted value is the one that the user would have written. */
        DocumentNode node(int index, BigDecimal factor) {
            return factor.compareTo(BigDecimal.ONE) == 0 || AttributeValues.isNan(node(index))
                    ? node(index)
                    : MappingBuilder.node(
                            BigDecimal.valueOf(number(index)).multiply(factor).doubleValue(), origin);
        }

        double number(int index) {
            return AttributeValues.number(node(index), "word " + (index + 1) + " of the line");
        }

        @Override
        public String toString() {
            return String.join(" ", words);
        }
    }

    AsciiLine line(int index) {
        if (index >= lines.size()) {
            throw head.origin().refuse("The block '" + head + "' ends too soon.", "Complete it.");
        }
        return lines.get(index);
    }

    /** All its words as one line. */
    AsciiLine packed() {
        return new AsciiLine(
                lines.stream().flatMap(line -> line.words().stream()).toList(), line(0).origin());
    }

    /** Without its first lines. */
    AsciiBlock from(int first) {
        return new AsciiBlock(head, lines.subList(first, lines.size()));
    }

    /** Cut before each line that begins a part. */
    List<AsciiBlock> parts(Predicate<AsciiLine> begins) {
        List<AsciiBlock> parts = new ArrayList<>();
        for (AsciiLine line : lines) {
            if (parts.isEmpty() || begins.test(line)) {
                parts.add(new AsciiBlock(head, new ArrayList<>()));
            }
            parts.get(parts.size() - 1).lines().add(line);
        }
        return parts;
    }

    static boolean headsSeries(AsciiLine line) {
        return line.words().size() == 8 && SECONDS.containsKey(line.upper(3));
    }

    boolean isSeries() {
        return headsSeries(line(0));
    }

    boolean isTable() {
        return line(0).words().size() == 6 && !Literals.looksLikeNumber(line(0).word(5));
    }

    /** The unit of a series or a table, or empty. */
    String unit() {
        return isSeries() ? line(0).upper(6) : isTable() ? line(0).upper(5) : "";
    }

    /** The unit of a table's x, or empty. */
    String xUnit() {
        return isTable() ? line(0).upper(4) : "";
    }

    /** Whether a series or a table has another number of points than it says. */
    boolean isMiscounted() {
        return (isSeries() || isTable()) && line(0).number(isSeries() ? 7 : 3) != lines.size() - 1;
    }

    /** As a YAML file would hold it, with a table's or a series' values times some factors. */
    DocumentNode value(BigDecimal xFactor, BigDecimal yFactor) {
        if (isSeries()) {
            return series(yFactor);
        }
        if (isTable()) {
            return new MappingBuilder(head.origin())
                    .put("ref", line(0).node(2))
                    .put(
                            "x",
                            pairs().stream().map(pair -> pair.node(0, xFactor)).toList())
                    .put(
                            "y",
                            pairs().stream().map(pair -> pair.node(1, yFactor)).toList())
                    .node();
        }
        AsciiLine all = packed();
        return all.words().size() == 1
                ? all.node(0)
                : MappingBuilder.node(
                        IntStream.range(0, all.words().size())
                                .mapToObj(all::node)
                                .toList(),
                        all.origin());
    }

    private DocumentNode series(BigDecimal factor) {
        MappingBuilder series = new MappingBuilder(head.origin());
        double period = line(0).number(4) * SECONDS.getOrDefault(line(0).upper(3), 0);
        if (period > 0) {
            series.put(CaseTimeGrid.PERIOD, period);
        }
        if (line(0).number(5) == 0) {
            series.put(CaseTimeGrid.LINEAR, true);
        }
        for (AsciiLine pair : pairs()) {
            if (series.has(pair.word(0))) {
                throw pair.origin()
                        .refuse("The time " + pair.word(0) + " stands twice in '" + head + "'.", "Keep one of them.");
            }
            series.put(pair.word(0), pair.node(1, factor), pair.origin());
        }
        return series.node();
    }

    private List<AsciiLine> pairs() {
        line(1);
        List<AsciiLine> pairs = lines.subList(1, lines.size());
        pairs.stream().filter(pair -> pair.words().size() != 2).findFirst().ifPresent(pair -> {
            throw pair.origin()
                    .refuse(
                            "The line '%s' in '%s' is not a pair of values.".formatted(pair, head),
                            "Write one point on each line.");
        });
        return pairs;
    }
}
