package io.headrace.scenario.arima;

import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.scenario.history.StoredModelKeys;
import java.util.List;
import java.util.Map;

/**
 * (1 − Σ ar·B)(1 − Σ seasonalAr·Bˢ) ∇ᵈ ∇ₛᴰ z = (1 + Σ ma·B)(1 + Σ seasonalMa·Bˢ) e, with the signs that Analui uses.
 *
 * @param coefficients ar, ma, seasonalAr and seasonalMa, one after the other
 * @param noise the standard deviation of e
 */
record Arima(ArimaOrders orders, double[] coefficients, double noise) {
    static final Parameter<List<Integer>> ORDERS = Parameter.list(
                    "orders", new ValueType.Whole(Range.between(0, 10_000)), "p, d, q, P, D, Q and the period.")
            .required();
    static final Parameter<List<Double>> COEFFICIENTS = Parameter.list(
                    "coefficients", new ValueType.Real(Range.ANY), "AR, MA, seasonal AR and seasonal MA.")
            .required();
    static final Parameter<Double> NOISE = Parameter.number(
                    "noise", Range.NOT_NEGATIVE, "The shocks' standard deviation, in standard units.")
            .required();

    Series ar() {
        return part(0, orders.ar());
    }

    Series ma() {
        return part(orders.ar(), orders.ma());
    }

    Series seasonalAr() {
        return part(orders.ar() + orders.ma(), orders.seasonalAr());
    }

    Series seasonalMa() {
        return part(coefficients.length - orders.seasonalMa(), orders.seasonalMa());
    }

    private Series part(int from, int count) {
        return Series.generate(count, i -> coefficients[from + i]);
    }

    /** How many past values and shocks the next value depends on. */
    int memory() {
        return Math.max(orders.reach(), orders.ma() + orders.period() * orders.seasonalMa());
    }

    Map<String, Object> content() {
        return StoredModelKeys.content(
                ORDERS,
                List.of(
                        orders.ar(),
                        orders.differences(),
                        orders.ma(),
                        orders.seasonalAr(),
                        orders.seasonalDifferences(),
                        orders.seasonalMa(),
                        orders.period()),
                COEFFICIENTS,
                Series.of(coefficients),
                NOISE,
                noise);
    }

    static Arima read(Parameters stored) {
        List<Integer> list = StoredModelKeys.each(stored, ORDERS, 7);
        StoredModelKeys.require(
                list.get(6) > 0 && list.stream().limit(6).allMatch(order -> order <= SarimaModel.HIGHEST_ORDER),
                stored,
                ORDERS);
        ArimaOrders orders = new ArimaOrders(
                list.get(0), list.get(1), list.get(2), list.get(3), list.get(4), list.get(5), list.get(6));
        return new Arima(
                orders,
                StoredModelKeys.each(stored, COEFFICIENTS, orders.coefficients()).stream()
                        .mapToDouble(value -> value)
                        .toArray(),
                stored.get(NOISE));
    }
}
