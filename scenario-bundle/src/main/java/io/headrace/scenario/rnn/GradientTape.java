package io.headrace.scenario.rnn;

import java.util.ArrayList;
import java.util.List;

/** Works out vectors from weights, and then the gradient of a loss by going back over the same steps. Not thread-safe. */
final class GradientTape {
    /** Keeps a norm differentiable at 0. */
    private static final double SOFTENING = 1e-8;

    private final double[] weights;
    private final double[] gradient;
    private final boolean records;
    private final List<Runnable> steps = new ArrayList<>();

    /** Numbers, and the loss's slope in each. */
    record Vector(double[] values, double[] slopes) {
        int size() {
            return values.length;
        }
    }

    /** An affine map whose weights start at an offset: for each output its bias, and then a weight per input. */
    record Layer(int offset, int inputs, int outputs) {
        int end() {
            return offset + outputs * (inputs + 1);
        }

        int weightOf(int output, int input) {
            return offset + output * (inputs + 1) + 1 + input;
        }
    }

    /** A tape that adds to a gradient. With an empty one it only works forwards. */
    GradientTape(double[] weights, double[] gradient) {
        this.weights = weights;
        this.gradient = gradient;
        records = gradient.length > 0;
    }

    Vector of(double[] values) {
        return new Vector(values, records ? new double[values.length] : gradient);
    }

    /** The layer applied to some vectors laid end to end. */
    Vector affine(Layer layer, Vector... parts) {
        Vector out = of(new double[layer.outputs]);
        int at = layer.offset;
        for (int output = 0; output < layer.outputs; output++) {
            double sum = weights[at++];
            for (Vector part : parts) {
                for (double value : part.values) {
                    sum += weights[at++] * value;
                }
            }
            out.values[output] = sum;
        }
        onTheWayBack(() -> affineBack(layer, parts, out));
        return out;
    }

    private void affineBack(Layer layer, Vector[] parts, Vector out) {
        int at = layer.offset;
        for (double slope : out.slopes) {
            gradient[at++] += slope;
            for (Vector part : parts) {
                for (int i = 0; i < part.size(); i++, at++) {
                    gradient[at] += slope * part.values[i];
                    part.slopes[i] += slope * weights[at];
                }
            }
        }
    }

    Vector tanh(Vector in) {
        return logistic(in, 2, -1);
    }

    Vector sigmoid(Vector in) {
        return logistic(in, 1, 0);
    }

    /** lowest + scale / (1 + exp(−scale · x)), which is much faster than {@link Math#tanh}. */
    private Vector logistic(Vector in, double scale, double lowest) {
        Vector out = of(new double[in.size()]);
        for (int i = 0; i < in.size(); i++) {
            out.values[i] = lowest + scale / (1 + Math.exp(-scale * in.values[i]));
        }
        onTheWayBack(() -> {
            for (int i = 0; i < in.size(); i++) {
                double rise = out.values[i] - lowest;
                in.slopes[i] += out.slopes[i] * rise * (scale - rise);
            }
        });
        return out;
    }

    /** Element by element, from + share · (to − from). */
    Vector blend(Vector from, Vector to, Vector share) {
        Vector out = of(new double[from.size()]);
        for (int i = 0; i < out.size(); i++) {
            out.values[i] = from.values[i] + share.values[i] * (to.values[i] - from.values[i]);
        }
        onTheWayBack(() -> {
            for (int i = 0; i < out.size(); i++) {
                from.slopes[i] += out.slopes[i] * (1 - share.values[i]);
                to.slopes[i] += out.slopes[i] * share.values[i];
                share.slopes[i] += out.slopes[i] * (to.values[i] - from.values[i]);
            }
        });
        return out;
    }

    /** A term of the loss: the distance between two vectors, times a factor. */
    double distance(Vector first, Vector second, double factor) {
        double squares = SOFTENING;
        for (int i = 0; i < first.size(); i++) {
            squares += (first.values[i] - second.values[i]) * (first.values[i] - second.values[i]);
        }
        double length = Math.sqrt(squares);
        for (int i = 0; records && i < first.size(); i++) {
            double slope = factor * (first.values[i] - second.values[i]) / length;
            first.slopes[i] += slope;
            second.slopes[i] -= slope;
        }
        return factor * length;
    }

    /** Adds the gradient of the sum of all {@link #distance} terms. */
    void goBack() {
        for (int i = steps.size() - 1; i >= 0; i--) {
            steps.get(i).run();
        }
        steps.clear();
    }

    private void onTheWayBack(Runnable step) {
        if (records) {
            steps.add(step);
        }
    }
}
