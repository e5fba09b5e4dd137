package io.headrace.api.fault;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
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
        String nearest = Collections.min(known, Comparator.comparingInt(candidate -> distance(name, candidate)));
        if (distance(name, nearest) <= Math.max(1, name.length() / 3)) {
            return "Did you mean '" + nearest + "'?";
        }
        String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return "The nearest is '" + nearest + "'. Choose from: " + listed
                + (known.size() > MOST_LISTED ? ", ..." : ".");
    }

    /** Levenshtein's distance, ignoring case. */
    private static int distance(String first, String second) {
        int[] row = IntStream.rangeClosed(0, second.length()).toArray();
        for (int i = 0; i < first.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < second.length(); j++) {
                int replaced = diagonal + (first.regionMatches(true, i, second, j, 1) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[second.length()];
    }
}
