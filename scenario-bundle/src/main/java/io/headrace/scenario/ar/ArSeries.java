package io.headrace.scenario.ar;

import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.StoredModelKeys;
import io.headrace.scenario.model.MarginalTransform;
import java.util.Map;
import java.util.stream.IntStream;

/** One variable's season and autoregression. */
record ArSeries(Variable variable, MarginalTransform marginal, Autoregression dynamics) {
    static final ValueType.Group TYPE =
            ValueType.Group.of(MarginalTransform.STORED, Autoregression.COEFFICIENTS, Autoregression.NOISE);

    /** A flow of 0 would have an infinite score. */
    private static final double WILDEST_SCORE = 4;

    static ArSeries read(Variable variable, Parameters stored) {
        return new ArSeries(variable, MarginalTransform.read(stored), Autoregression.read(stored));
    }

    Map<String, Object> content() {
        return StoredModelKeys.content(
                MarginalTransform.STORED,
                marginal.content(),
                Autoregression.COEFFICIENTS,
                dynamics.coefficients(),
                Autoregression.NOISE,
                dynamics.noise());
    }

    boolean isFlow() {
        return variable.kind() == Variable.Kind.INFLOW;
    }

    ObservedRun over(ModelPeriods periods, int from, int to) {
        return new ObservedRun(
                this,
                marginal.over(periods, from, to),
                IntStream.range(from, to)
                        .map(period -> dynamics.seasonOf(periods, period))
                        .toArray());
    }

    /** The normal draws that would have given a standardised history. */
    ObservedSeries scores(ObservedSeries standardised) {
        ObservedRun stretch = over(standardised.periods(), standardised.first(), standardised.end());
        return standardised.replaced(period -> {
            int at = period - standardised.first();
            double score = stretch.score(at, stretch.expected(standardised.values(), at), standardised.at(period));
            return Math.max(-WILDEST_SCORE, Math.min(WILDEST_SCORE, score));
        });
    }

    /**
     * The model over a run of periods, which are numbered from 0 here. A price has normal noise. A flow is lognormal
     * around its expectation, with a variance in proportion to that. It thus stays above 0, and still has the mean,
     * variance and autocorrelation of the linear model.
     */
    record ObservedRun(ArSeries series, MarginalTransform.SeasonalTrack track, int[] seasons) {
        Series coefficients(int at) {
            return series.dynamics.coefficients().get(seasons[at]);
        }

        double noise(int at) {
            return series.dynamics.noise().at(seasons[at]);
        }

        double expected(double[] standardised, int at) {
            return Autoregression.predict(coefficients(at), standardised, at);
        }

        /** The standardised value for a normal draw. */
        double drawn(int at, double expected, double score) {
            if (!series.isFlow()) {
                return expected + noise(at) * score;
            }
            double flow = track.value(at, expected);
            double sigma = logSpread(at, flow);
            return sigma > 0 ? track.standardised(at, flow * Math.exp(sigma * (score - sigma / 2))) : expected;
        }

        /** The inverse of {@link #drawn}. */
        double score(int at, double expected, double standardised) {
            if (!series.isFlow()) {
                return noise(at) > 0 ? (standardised - expected) / noise(at) : 0;
            }
            double flow = track.value(at, expected);
            double sigma = logSpread(at, flow);
            return sigma > 0
                    ? Math.log(Math.max(0, track.value(at, standardised)) / flow) / sigma + sigma / 2
                    : 0 * expected;
        }

        private double logSpread(int at, double flow) {
            double mean = track.centres()[at];
            double spread = track.scales()[at] * noise(at);
            return flow > 1e-12 * spread && mean > 1e-12 * spread
                    ? Math.sqrt(Math.log1p(spread / mean * (spread / flow)))
                    : 0;
        }
    }
}
