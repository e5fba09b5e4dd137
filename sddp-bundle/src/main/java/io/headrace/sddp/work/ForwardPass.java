package io.headrace.sddp.work;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.TimeGrid;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A forward pass. */
public record ForwardPass(double[] start, List<StageVisit> visits) implements Serializable {
    /** The state before a position, or after the last. */
    public double[] stateBefore(int position) {
        return position == 0 ? start : visits.get(position - 1).outgoing();
    }

    /** The discounted earnings, and what the cuts make of the last state. */
    public double value(TimeGrid time) {
        return discounted(time, StageVisit::earnings)
                + time.discountAt(visits.size()) * visits.get(visits.size() - 1).future();
    }

    public double turnover(TimeGrid time) {
        return discounted(time, visit -> Math.abs(visit.earnings()));
    }

    private double discounted(TimeGrid time, ToDoubleFunction<StageVisit> money) {
        return IntStream.range(0, visits.size())
                .mapToDouble(position -> time.discountAt(position) * money.applyAsDouble(visits.get(position)))
                .sum();
    }

    public Optional<Breach> missed() {
        return visits.stream()
                .flatMap(visit -> Stream.ofNullable(visit.missed()))
                .findFirst();
    }
}
