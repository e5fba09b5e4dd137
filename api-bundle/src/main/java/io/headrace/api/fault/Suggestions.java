package io.headrace.api.fault;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Remedies for a name that is not known. */
public final class Suggestions {
    private static final int MOST_LISTED = 20;

    private Suggestions() {}

    /** A remedy that offers the nearest known name, and lists them all unless that one is a near miss. */
    public static String forUnknown(String name, Collection<String> known) {
        if (known.isEmpty()) {
            return "There are none to choose from.";
        }
        String nearest = nearest(name, known);
        String unseen = name.chars().anyMatch(letter -> letter != ' ' && Character.isSpaceChar(letter))
                ? "It holds a no-break space, which looks like a plain one. "
                : "";
        if (nearMiss(name, known).isPresent()) {
            return unseen + "Did you mean '" + nearest + "'?";
        }
        String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return unseen + "The nearest is '" + nearest + "'. Choose from: " + listed
                + (known.size() > MOST_LISTED ? ", ..." : ".");
    }

    /** The known name that a slip of the hand could have turned into this one. */
    public static Optional<String> nearMiss(String name, Collection<String> known) {
        return known.isEmpty()
                ? Optional.empty()
                : Optional.of(nearest(name, known))
                        .filter(nearest -> distance(name, nearest) <= Math.max(1, name.length() / 3));
    }

    private static String nearest(String name, Collection<String> known) {
        return Collections.min(known, Comparator.comparingInt(candidate -> distance(name, candidate)));
    }

    /** The letters to add, drop, replace or swap with a neighbour, ignoring case. */
    private static int distance(String first, String second) {
        int[] older = {};
        int[] last = IntStream.rangeClosed(0, second.length()).toArray();
        for (int i = 0; i < first.length(); i++) {
            int[] row = new int[last.length];
            row[0] = i + 1;
            for (int j = 0; j < second.length(); j++) {
                int replaced = last[j] + (first.regionMatches(true, i, second, j, 1) ? 0 : 1);
                row[j + 1] = Math.min(replaced, Math.min(row[j], last[j + 1]) + 1);
                if (i > 0
                        && j > 0
                        && first.regionMatches(true, i, second, j - 1, 1)
                        && first.regionMatches(true, i - 1, second, j, 1)) {
                    row[j + 1] = Math.min(row[j + 1], older[j - 1] + 1);
                }
            }
            older = last;
            last = row;
        }
        return last[second.length()];
    }
}
