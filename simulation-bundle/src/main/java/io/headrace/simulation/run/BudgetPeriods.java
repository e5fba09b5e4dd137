package io.headrace.simulation.run;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The calendar's periods that a horizon touches.
 *
 * @param firstDays of each period
 * @param shares for each period, the share of each step's hours that lies in it
 */
public record BudgetPeriods(List<String> firstDays, List<Series> shares) implements Serializable {
    public static final Parameter<String> KEY = Parameter.choice(
            "periods",
            List.of("month", "quarter", "year"),
            "The periods of a budget, with each plant's production, income and spill.");

    /** None if the step asks for no budget. */
    public static BudgetPeriods of(Parameters step, TimeGrid time) {
        List<String> firstDays = new ArrayList<>();
        List<Series> shares = new ArrayList<>();
        step.find(KEY)
                .map(name -> name.equals("month") ? 1 : name.equals("quarter") ? 3 : 12)
                .ifPresent(months -> {
                    LocalDate first = LocalDate.of(
                            time.startOf(0).getYear(), (time.startOf(0).getMonthValue() - 1) / months * months + 1, 1);
                    for (LocalDate day = first;
                            day.atStartOfDay(time.zone()).isBefore(time.end());
                            day = day.plusMonths(months)) {
                        Instant start = day.atStartOfDay(time.zone()).toInstant();
                        Instant end =
                                day.plusMonths(months).atStartOfDay(time.zone()).toInstant();
                        firstDays.add(day.toString());
                        shares.add(Series.generate(time.steps(), each -> time.shareWithin(each, start, end)));
                    }
                });
        return new BudgetPeriods(List.copyOf(firstDays), List.copyOf(shares));
    }

    /** Amounts by step as sums by period. */
    Series sums(Series amounts) {
        return Series.generate(shares.size(), period -> IntStream.range(0, amounts.size())
                .mapToDouble(step -> shares.get(period).at(step) * amounts.at(step))
                .sum());
    }
}
