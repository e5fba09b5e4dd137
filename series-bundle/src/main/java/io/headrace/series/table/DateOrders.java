package io.headrace.series.table;

import io.headrace.io.text.TypedNames;
import io.headrace.io.text.WrittenDate;
import io.headrace.io.text.WrittenDate.Form;
import io.headrace.io.text.WrittenDate.Order;
import io.headrace.io.text.WrittenTime;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells whether a table's dates have the day or the month first, from all of its rows. */
public final class DateOrders {
    /** Two times on different dates that are closer than this have run through a midnight. */
    private static final long OVERNIGHT = WrittenTime.DAY / 2;

    private final Set<Order> possible = EnumSet.allOf(Order.class);
    private final Set<Order> runningThroughMidnight = EnumSet.noneOf(Order.class);
    private boolean matters;
    private @Nullable WrittenTime last;

    private DateOrders() {}

    /**
     * The only order in which every date exists; or else the only one in which the hours run on through a midnight; or
     * else, for dates with dots, the day first.
     */
    public static Order of(TimedTable table, TimeColumns times) {
        DateOrders evidence = new DateOrders();
        int firstRow = Arrays.stream(table.rows())
                .filter(row -> times.find(row) != null)
                .findFirst()
                .orElseThrow();
        Form form = formOf(times.read(firstRow));
        for (int row : table.rows()) {
            WrittenTime time = times.find(row);
            if (time == null) {
                continue;
            }
            evidence.add(time);
            evidence.add(time.end());
            // A spreadsheet in another locale turns the days up to 12 into dates, swapped, and leaves the rest as text.
            if (evidence.possible.isEmpty() || (formOf(time) == Form.CERTAIN) != (form == Form.CERTAIN)) {
                throw table.sheet()
                        .originOf(row)
                        .refuse(
                                "The date in %s is not written in the same order as those above it."
                                        .formatted(TypedNames.quoted(times.text(row))),
                                "A spreadsheet may have swapped some days and months. Download the file again.");
            }
        }
        Set<Order> overnight = evidence.runningThroughMidnight;
        overnight.retainAll(evidence.possible);
        if (evidence.possible.size() == 1 || !evidence.matters) {
            return evidence.possible.iterator().next();
        } else if (overnight.size() == 1) {
            return overnight.iterator().next();
        } else if (form == Form.DOTTED) {
            return Order.DAY_FIRST;
        }
        throw table.sheet()
                .originOf(firstRow)
                .refuse(
                        "The date order is ambiguous: nothing in the file shows which number in %s is the day, and which the month."
                                .formatted(TypedNames.quoted(times.text(firstRow))),
                        "Set 'dates' to "
                                + String.join(
                                        " or ",
                                        evidence.possible.stream()
                                                .map(Order::key)
                                                .toList()) + ".");
    }

    private void add(@Nullable WrittenTime time) {
        if (time == null || time.date() == null) {
            return;
        }
        WrittenTime before = last;
        WrittenDate date = time.date();
        last = time;
        if (before != null && date.equals(before.date())) {
            return;
        }
        possible.removeIf(order -> date.epochDay(order) == WrittenDate.NONE);
        matters |= possible.stream().map(date::epochDay).distinct().count() > 1;
        for (Order order : before == null ? List.<Order>of() : possible) {
            if (Math.abs(time.localMillis(order)
                            - Objects.requireNonNull(before).localMillis(order))
                    <= OVERNIGHT) {
                runningThroughMidnight.add(order);
            }
        }
    }

    private static Form formOf(WrittenTime time) {
        return Objects.requireNonNull(time.date()).form();
    }
}
