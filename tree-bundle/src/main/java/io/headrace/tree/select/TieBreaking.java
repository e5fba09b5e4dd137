package io.headrace.tree.select;

/** Scores within 1e-12 of each other, relative, are a tie, which the earlier path wins. */
final class TieBreaking {
    static final double WITHIN = 1 + 1e-12;

    private TieBreaking() {}

    static int firstLowest(double[] scores) {
        double lowest = Double.POSITIVE_INFINITY;
        for (double score : scores) {
            if (score < lowest) {
                lowest = score;
            }
        }
        int first = 0;
        while (scores[first] > lowest * WITHIN) {
            first++;
        }
        return first;
    }
}
