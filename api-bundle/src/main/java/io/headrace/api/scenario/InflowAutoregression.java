package io.headrace.api.scenario;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Product;
import java.io.Serializable;
import java.util.List;

/**
 * A fitted periodic AR(p) model of inflows, in m3/s, for methods that carry past inflows as state. In step t,
 *
 * <pre>inflow[v](t) = intercepts[v] + Σ coefficients[v][l] · inflow[v](t − 1 − l) + Σ noiseFactor[v][j] · w[j]</pre>
 *
 * <p>where the w have mean 0 and variance 1, and are independent of each other and of the past. This form has the means,
 * variances and autocorrelations of the generator's paths, but with symmetric w it can go below 0, which they cannot.
 * Over a whole year, the first stage can follow the last.
 *
 * @param time the model's own steps, which a user of it must compare with its grid
 * @param variables the inflows; none if the generator made only prices
 * @param past for each inflow, its values before the first step, the latest first, one for each coefficient; where one
 *     was not observed, its expectation
 */
public record InflowAutoregression(TimeGrid time, List<Variable> variables, List<Stage> stages, List<Series> past)
        implements Product, Serializable {
    public InflowAutoregression {
        variables = List.copyOf(variables);
        stages = List.copyOf(stages);
        past = List.copyOf(past);
    }

    /**
     * One step, with an entry or a row for each inflow.
     *
     * @param means the seasonal means, to which the inflows return
     * @param coefficients from lag 1; each inflow has its own order, the same in every stage
     * @param noiseFactor square and lower triangular: times its transpose, it is the covariance of the noise
     */
    public record Stage(Series means, Series intercepts, List<Series> coefficients, List<Series> noiseFactor)
            implements Serializable {
        public Stage {
            coefficients = List.copyOf(coefficients);
            noiseFactor = List.copyOf(noiseFactor);
        }
    }
}
