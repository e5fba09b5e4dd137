package io.headrace.io.document;

import io.headrace.api.fault.Fault;
import io.headrace.io.text.NumberSlips;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** What is valid YAML, and yet surely means something else than it says. */
final class YamlSlips {
    private static final Pattern WHOLE = Pattern.compile("[-+−]?\\d[\\d\\h]*");
    private static final Pattern DECIMALS = Pattern.compile("\\d+(\\h*[\\p{L}\\p{Sc}%].*)?");
    private static final Pattern STRAY_SPACE = Pattern.compile(
            "(?s)[\\xA0\\u202F\\u2007].*|.*[\\xA0\\u202F\\u2007]|.*:[\\xA0\\u202F\\u2007].*|-[\\xA0\\u202F\\u2007].*");

    private YamlSlips() {}

    /** A no-break space is part of the text, where a plain one would have parted or indented it. */
    static Optional<Fault> strayNoBreakSpace(DocumentNode.Scalar scalar) {
        return !scalar.quoted() && STRAY_SPACE.matcher(scalar.text()).matches()
                ? Optional.of(noBreakSpace(scalar.origin()))
                : Optional.empty();
    }

    static Fault noBreakSpace(SourcePosition line) {
        return line.fault(
                "This line holds a no-break space, which YAML does not take for a space.",
                "Replace it with a plain space. Text that is pasted from a document or a web page often has them.");
    }

    /**
     * A comma between digits parts two items in brackets. In a map the second is then a key without a value. In a list it
     * is a slip if other commas have a space after them, since [1,2,3] is a fair way to write three numbers.
     *
     * @param starts the first event of each item
     */
    static List<Fault> partedNumbers(List<DocumentNode> items, List<Event> starts, boolean map) {
        List<Fault> faults = new ArrayList<>();
        boolean spaced = IntStream.range(1, items.size()).anyMatch(item -> gapBefore(item, starts) > 1);
        for (int item = 1; item < items.size(); item++) {
            boolean parted = gapBefore(item, starts) == 1
                    && matches(WHOLE, items.get(item - 1))
                    && matches(DECIMALS, items.get(item));
            if (parted
                    && (map
                            ? item % 2 == 0
                                    && items.get(item + 1) instanceof DocumentNode.Scalar value
                                    && value.text().isEmpty()
                            : spaced)) {
                String number = ((DocumentNode.Scalar) items.get(item - 1)).text() + ","
                        + ((DocumentNode.Scalar) items.get(item)).text();
                faults.add(items.get(item)
                        .origin()
                        .fault(
                                "'" + number + "' reads as two items, since a comma parts them in brackets.",
                                NumberSlips.advice(number).orElse(NumberSlips.DECIMAL_MARK)
                                        + (map ? "" : " If two numbers are meant, put a space after the comma.")));
            }
        }
        return faults;
    }

    private static boolean matches(Pattern pattern, DocumentNode node) {
        return node instanceof DocumentNode.Scalar scalar
                && !scalar.quoted()
                && pattern.matcher(scalar.text()).matches();
    }

    /** The letters between two scalars on one line, and otherwise 0. */
    private static int gapBefore(int item, List<Event> starts) {
        if (!(starts.get(item - 1) instanceof ScalarEvent before && starts.get(item) instanceof ScalarEvent after)) {
            return 0;
        }
        Mark end = before.getEndMark().orElseThrow();
        Mark start = after.getStartMark().orElseThrow();
        return end.getLine() == start.getLine() ? start.getColumn() - end.getColumn() : 0;
    }
}
