package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** One line of commands: two words, then any options after slashes, and any values. */
record Command(List<String> words, SourcePosition origin) {
    static Command of(String line, SourcePosition origin) {
        return new Command(
                Pattern.compile("\\s+")
                        .splitAsStream(line.strip())
                        .filter(word -> !word.isEmpty())
                        .takeWhile(word -> !word.startsWith("#"))
                        .toList(),
                origin);
    }

    String verb() {
        return words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
    }

    String noun() {
        return words.size() > 1 ? words.get(1).toLowerCase(Locale.ROOT) : "";
    }

    /** As in the table and for {@code --allow}. */
    String name() {
        return noun().isEmpty() ? verb() : verb() + "_" + noun();
    }

    List<String> options() {
        return words.stream()
                .skip(2)
                .filter(word -> word.startsWith("/"))
                .flatMap(word -> Pattern.compile("/").splitAsStream(word.toLowerCase(Locale.ROOT)))
                .filter(option -> !option.isEmpty())
                .toList();
    }

    List<String> values() {
        return words.stream().skip(2).filter(word -> !word.startsWith("/")).toList();
    }

    /** An option may be shortened to two letters. */
    boolean has(String option) {
        return options().stream().anyMatch(given -> option.startsWith(given) && given.length() > 1);
    }

    double number() {
        return AttributeValues.number(
                new DocumentNode.Scalar(String.join(" ", values()), false, origin),
                "the value of '" + verb() + " " + noun() + "'");
    }

    String file() {
        if (words.size() < 3) {
            throw origin.refuse("'" + this + "' names no file.", "Add its name.");
        }
        return String.join(" ", words.subList(2, words.size())).replace("\"", "");
    }

    @Override
    public String toString() {
        return String.join(" ", words);
    }
}
