package io.headrace.api.plan;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.result.Product;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a schedule comes to on the true physics.
 *
 * @param schedule the same decisions with all that follows from them. Its objective is the mean of the paths' totals
 * @param pathTotals what each path earns, discounted, with its end value
 * @param accounts the expected, discounted parts of the objective by their keys in a summary, such as {@code sales}. Costs are negative
 * @param breaches the hard limits that it misses
 * @param softBreaches the soft limits that it misses, whose penalties are in the accounts
 * @param misstatements where the schedule claimed a volume, a power or another consequence that its decisions do not give. For each
 *     quantity of each object, it holds the step in which the claim is furthest off
 */
public record ReplayedSchedule(
        Schedule schedule,
        Series pathTotals,
        Map<String, Double> accounts,
        List<Breach> breaches,
        List<Breach> softBreaches,
        List<Misstatement> misstatements)
        implements Product {
    public ReplayedSchedule {
        accounts = Collections.unmodifiableMap(new LinkedHashMap<>(accounts));
        breaches = List.copyOf(breaches);
        softBreaches = List.copyOf(softBreaches);
        misstatements = List.copyOf(misstatements);
    }

    /**
     * A value that is not what the schedule claimed.
     *
     * @param step from 0
     */
    public record Misstatement(String object, Quantity quantity, int step, double claimed, double replayed) {
        @Override
        public String toString() {
            return "the %s of '%s' in step %s is %s %s, not %s"
                    .formatted(
                            quantity.name().toLowerCase(Locale.ROOT),
                            object,
                            step + 1,
                            Numbers.brief(replayed),
                            quantity.unit(),
                            Numbers.brief(claimed));
        }
    }

    /** The expected, discounted money, with the end value and with no allowance for risk. */
    public double objective() {
        return schedule.objective();
    }

    /** Whether it keeps every hard limit. */
    public boolean isFeasible() {
        return breaches.isEmpty();
    }
}
