package io.headrace.hydraulics.objects;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.replay.Account;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The money that a watercourse's objects charge or promise, for a method that must know how large its amounts are. */
public final class Costs {
    private final Map<Account, List<Series>> perMwh = new EnumMap<>(Account.class);
    private final DoubleStream.Builder charges = DoubleStream.builder();
    private final DoubleStream.Builder worths = DoubleStream.builder();
    private final double[] perMm3;
    private final double[] endValues;

    public Costs(TimeGrid time, Watercourse watercourse) {
        ObjectModels.IN_ORDER_OF_KINDS.forEach(model -> model.listCosts(time, watercourse, this));
        perMm3 = charges.build().toArray();
        endValues = worths.build().toArray();
    }

    void addPerMwh(Account account, Series cost) {
        perMwh.computeIfAbsent(account, key -> new ArrayList<>()).add(cost);
    }

    void addPerMm3(DoubleStream costs) {
        costs.forEach(charges);
    }

    void addEndValues(Series marginalValues) {
        marginalValues.stream().forEach(worths);
    }

    /** The series of money per MWh that go to some accounts. Those of {@link Account#PURCHASES} are spreads on top of a price. */
    public Stream<Series> perMwh(Predicate<Account> accounts) {
        return perMwh.entrySet().stream()
                .filter(entry -> accounts.test(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream());
    }

    /** The money that a Mm3 can cost within a step. */
    public DoubleStream perMm3() {
        return Arrays.stream(perMm3);
    }

    /** The money that a Mm3 can be worth at the end. */
    public DoubleStream endValues() {
        return Arrays.stream(endValues);
    }
}
