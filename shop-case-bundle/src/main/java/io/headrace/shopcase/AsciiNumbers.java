package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import java.util.List;
import java.util.stream.IntStream;

/** The numbers of a block one after another, however its lines are broken. */
final class AsciiNumbers {
    private final AsciiBlock block;
    private final List<DocumentNode> words;
    private int next;

    AsciiNumbers(AsciiBlock block) {
        this.block = block;
        words = block.lines().stream()
                .flatMap(line -> IntStream.range(0, line.words().size()).mapToObj(line::node))
                .toList();
    }

    /** Whether nothing is left, or only the -1 that ends it. */
    boolean hasEnded() {
        return next == words.size() || (next == words.size() - 1 && peek() == -1);
    }

    SourcePosition origin() {
        return words.isEmpty()
                ? block.head().origin()
                : words.get(Math.min(next, words.size() - 1)).origin();
    }

    private double peek() {
        if (next == words.size()) {
            throw origin().refuse(
                            "The block '" + block.head() + "' ends too soon.", "Check its counts, or complete it.");
        }
        return AttributeValues.number(words.get(next), "a value in '" + block.head() + "'");
    }

    double next() {
        double value = peek();
        next++;
        return value;
    }

    double[] next(int count) {
        return IntStream.range(0, count).mapToDouble(index -> next()).toArray();
    }

    /** A whole number of things that are still to come. */
    int count(String what, int least) {
        SourcePosition origin = origin();
        int count = whole(what, least);
        if (count > words.size()) {
            throw origin.refuse(
                    "In '%s', %s is %s, which is more than it holds.".formatted(block.head(), what, count),
                    "Check its counts, or complete it.");
        }
        return count;
    }

    int whole(String what, int least) {
        double value = peek();
        if (value < least || value != (int) value) {
            throw AttributeValues.mismatch(
                    words.get(next),
                    what + " in '" + block.head() + "'",
                    "a whole number, so check the counts before it");
        }
        return (int) next();
    }
}
