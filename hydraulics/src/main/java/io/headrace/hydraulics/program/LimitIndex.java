package io.headrace.hydraulics.program;

import java.util.ArrayList;
import java.util.List;

/** Where each of a study's limits stands in a program, so that a solution can tell what easing it would earn. */
public final class LimitIndex {
    private static final int NONE = -1;
    private static final double AT_BOUND = 1e-6;

    /** Smaller gains are the solver's rounding. */
    private static final double LEAST_GAIN = 1e-5;

    private final List<Place> places = new ArrayList<>();

    /**
     * A limit as people know it.
     *
     * @param kind such as {@code reservoir}
     */
    public record Name(String kind, String object, String limit, String unit) {}

    /** The dual of a row, or else the reduced cost of the column, counts only while the column has the given value. */
    private record Place(Name name, int node, int row, int column, double value, double factor) {}

    /** A column's upper bound. One that is infinite is no limit. */
    public void upperBound(Name name, int node, int column, double bound) {
        if (Double.isFinite(bound)) {
            places.add(new Place(name, node, NONE, column, bound, 1));
        }
    }

    /** A column's lower bound, which falls by the given amount for each unit that the limit is eased. */
    public void lowerBound(Name name, int node, int column, double bound, double fall) {
        places.add(new Place(name, node, NONE, column, bound, -fall));
    }

    /** A row whose bound moves by the given amount for each unit that the limit is eased. */
    public void row(Name name, int node, int row, double move) {
        places.add(new Place(name, node, row, NONE, 0, move));
    }

    /** The same for a row that holds only while a binary is 1. */
    void rowWhile(int binary, Name name, int node, int row, double move) {
        places.add(new Place(name, node, row, binary, 1, move));
    }

    List<ShadowPrice> shadowPrices(double[] values, double[] duals, double[] reducedCosts) {
        List<ShadowPrice> prices = new ArrayList<>();
        for (Place place : places) {
            double gain = place.factor * (place.row == NONE ? reducedCosts[place.column] : duals[place.row]);
            if (gain > LEAST_GAIN
                    && (place.column == NONE || Math.abs(values[place.column] - place.value) <= AT_BOUND)) {
                Name name = place.name;
                prices.add(
                        new ShadowPrice(name.kind + " '" + name.object + "'", name.limit, name.unit, place.node, gain));
            }
        }
        return List.copyOf(prices);
    }
}
