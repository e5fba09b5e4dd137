package io.headrace.io.document;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A value in a document. Scalars stay text until their key says what they are, so a name like 1e3 or no is kept. */
public sealed interface DocumentNode {
    SourcePosition origin();

    /** The value as an error message shows it. */
    String shown();

    /** One word or number. */
    record Scalar(String text, boolean quoted, SourcePosition origin) implements DocumentNode {
        private static final Set<String> NULLS = Set.of("null", "Null", "NULL", "~");
        private static final int LONGEST_SHOWN = 60;

        public boolean isNull() {
            return !quoted && NULLS.contains(text);
        }

        @Override
        public String shown() {
            if (text.isEmpty()) {
                return "empty";
            }
            return "'" + (text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text) + "'";
        }
    }

    /** A list. */
    record Sequence(List<DocumentNode> items, SourcePosition origin) implements DocumentNode {
        @Override
        public String shown() {
            return items.isEmpty() ? "an empty list" : "a list of " + items.size();
        }
    }

    /** Keys and values, in the order written. */
    record Mapping(Map<String, Entry> entries, SourcePosition origin) implements DocumentNode {
        public Optional<DocumentNode> get(String key) {
            return Optional.ofNullable(entries.get(key)).map(Entry::value);
        }

        /** The value of a key, if it is a scalar. */
        public Optional<String> text(String key) {
            return get(key).filter(Scalar.class::isInstance).map(node -> ((Scalar) node).text());
        }

        @Override
        public String shown() {
            return "a map";
        }
    }

    /** A value in a map, with the place of its key. */
    record Entry(SourcePosition origin, DocumentNode value) {}
}
