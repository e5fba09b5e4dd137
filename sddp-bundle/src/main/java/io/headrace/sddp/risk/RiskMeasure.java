package io.headrace.sddp.risk;

import io.headrace.hydraulics.network.MeanCvar;
import java.io.Serializable;

/** A coherent measure: the mean under the worst of some set of weightings, of which the probabilities are one. */
public interface RiskMeasure extends Serializable {
    static RiskMeasure of(MeanCvar risk) {
        return risk.weight() == 0 || risk.alpha() == 1
                ? new Expectation()
                : new MeanAndAvar(risk.weight(), risk.alpha());
    }

    /** The worst weighting for these values. What has no probability gets no weight, whatever its value. */
    double[] weights(double[] probabilities, double[] values);

    /** Whether the weights are always the probabilities. */
    boolean isNeutral();

    default double of(double[] probabilities, double[] values) {
        double[] weights = weights(probabilities, values);
        double sum = 0;
        for (int index = 0; index < weights.length; index++) {
            sum += weights[index] > 0 ? weights[index] * values[index] : 0;
        }
        return sum;
    }
}
