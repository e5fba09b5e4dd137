package io.headrace.scenario.arima;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The shape (p, d, q)(P, D, Q) of a seasonal ARIMA model.
 *
 * @param period the steps in a season
 */
record ArimaOrders(
        int ar, int differences, int ma, int seasonalAr, int seasonalDifferences, int seasonalMa, int period) {
    int coefficients() {
        return ar + ma + seasonalAr + seasonalMa;
    }

    /** How far back the autoregression and the differences reach. */
    int reach() {
        return ar + differences + period * (seasonalAr + seasonalDifferences);
    }

    ArimaOrders with(int p, int q, int seasonalP, int seasonalQ) {
        return new ArimaOrders(p, differences, q, seasonalP, seasonalDifferences, seasonalQ, period);
    }

    /** The orders that the stepwise search tries next: one or both of a pair changed by 1. */
    List<ArimaOrders> neighbours() {
        List<ArimaOrders> near = new ArrayList<>();
        for (int[] move : new int[][] {{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {1, 1}, {-1, 1}, {1, -1}}) {
            near.add(with(ar, ma, seasonalAr + move[0], seasonalMa + move[1]));
            near.add(with(ar + move[0], ma + move[1], seasonalAr, seasonalMa));
        }
        return near;
    }

    boolean isWithin(ArimaOrders most) {
        return IntStream.of(
                        ar,
                        ma,
                        seasonalAr,
                        seasonalMa,
                        most.ar - ar,
                        most.ma - ma,
                        most.seasonalAr - seasonalAr,
                        most.seasonalMa - seasonalMa)
                .allMatch(room -> room >= 0);
    }

    @Override
    public String toString() {
        return "ARIMA(%s,%s,%s)(%s,%s,%s)[%s]"
                .formatted(ar, differences, ma, seasonalAr, seasonalDifferences, seasonalMa, period);
    }
}
