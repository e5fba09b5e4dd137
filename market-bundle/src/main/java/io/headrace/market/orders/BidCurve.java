package io.headrace.market.orders;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The volumes that are offered for one step or one block, at rising prices.
 *
 * @param start the place in the decision of the volume at the lowest price
 */
public record BidCurve(StepRange span, Series prices, int start) implements Serializable {
    int levels() {
        return prices.size();
    }

    int variable(int level) {
        return start + level;
    }

    IntStream variables() {
        return IntStream.range(start, start + levels());
    }

    /** The MW against the price. */
    Curve in(double[] decision) {
        return new Curve(prices, Series.generate(levels(), level -> decision[variable(level)]));
    }
}
