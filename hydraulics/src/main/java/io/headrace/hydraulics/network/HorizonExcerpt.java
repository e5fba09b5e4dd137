package io.headrace.hydraulics.network;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A watercourse over a part of its horizon. What was released earlier is the user's to account for, so no flow comes from before and no total holds. */
public final class HorizonExcerpt {
    private HorizonExcerpt() {}

    /** Takes what makes each series of the part from that of the whole. */
    public static Watercourse of(Watercourse whole, UnaryOperator<Series> cut) {
        Watercourse part = whole.withSeries(cut).withDryOutlets();
        return part.toBuilder()
                .totals(List.of())
                .limits(part.limits().stream()
                        .map(limit -> limit.toBuilder().before(null).build())
                        .toList())
                .build();
    }

    /** Some of a grid's steps, up to the one before {@code until}. */
    public static TimeGrid steps(TimeGrid whole, int first, int until) {
        return new TimeGrid(
                whole.startOf(first),
                IntStream.range(first, until).mapToObj(whole::length).toList(),
                whole.discount());
    }

    /** A series within the same steps. */
    public static Series values(Series whole, int first, int until) {
        return whole.isConstant() ? whole : Series.generate(until - first, step -> whole.at(first + step));
    }
}
