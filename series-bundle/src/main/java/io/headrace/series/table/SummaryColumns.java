package io.headrace.series.table;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells an ensemble's members from the columns that sum them up. */
public final class SummaryColumns {
    private static final Pattern PERCENTILE = Pattern.compile("(?i)(?:.*[ _.])?(?:[pq]_?(\\d\\d?)|(\\d\\d?) ?%)");

    private SummaryColumns() {}

    /**
     * Those of some columns that are no members. A spread never is one. Means and percentiles are, where they are
     * all that there is, or stand among a few cases such as "dry" and "wet".
     */
    public static List<Integer> among(ColumnHeadings headings, List<Integer> columns) {
        // Of members named q1, q2 and so on, q5 is no percentile.
        boolean percentiles = columns.stream()
                .mapToInt(column -> percent(headings.name(column)))
                .allMatch(percent -> percent < 0 || percent % 5 == 0);
        Predicate<Integer> spread = column -> HeadingWords.SPREAD.isIn(headings.name(column));
        Predicate<Integer> statistic = spread.or(column -> HeadingWords.STATISTIC.isIn(headings.name(column))
                || (percentiles && percent(headings.name(column)) >= 0));
        List<Integer> members = columns.stream().filter(statistic.negate()).toList();
        boolean ensemble = members.size() > 2
                || (members.size() == 2
                        && members.stream()
                                .allMatch(column -> headings.name(column).matches(".*\\d.*")));
        List<Integer> found =
                columns.stream().filter(ensemble ? statistic : spread).toList();
        return found.size() == columns.size() ? List.of() : found;
    }

    /** Whether a column's heading has no number, while most of the others are numbered as members are. */
    public static boolean standsApart(ColumnHeadings headings, int column, List<Integer> columns) {
        Predicate<Integer> numbered = each -> headings.name(each).matches(".*\\d.*");
        return !numbered.test(column) && 2 * columns.stream().filter(numbered).count() > columns.size();
    }

    private static int percent(String heading) {
        Matcher percentile = PERCENTILE.matcher(heading);
        return percentile.matches()
                ? Integer.parseInt(Objects.requireNonNullElse(percentile.group(1), percentile.group(2)))
                : -1;
    }
}
