package io.headrace.scenario.ar;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.model.FittedModel;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes the autoregressions of flows in m3/s, as the API gives them to other methods.
 *
 * @param factor the lower-triangular factor of their noise's correlations
 */
record LinearInflows(List<ArSeries> flows, double[][] factor) {
    InflowAutoregression after(ModelPeriods periods, List<ObservedSeries> past, TimeGrid time) {
        int count = periods.covering(time);
        int lead = FittedModel.LONGEST_LEAD
                + flows.stream().mapToInt(flow -> flow.dynamics().order()).max().orElse(0);
        List<ArSeries.ObservedRun> stretches =
                flows.stream().map(flow -> flow.over(periods, -lead, count)).toList();
        return new InflowAutoregression(
                new TimeGrid(time.startOf(0), Collections.nCopies(count, periods.step()), time.discount()),
                flows.stream().map(ArSeries::variable).toList(),
                IntStream.range(lead, lead + count)
                        .mapToObj(at -> stage(stretches, at))
                        .toList(),
                IntStream.range(0, flows.size())
                        .mapToObj(i -> latest(stretches.get(i), past.get(i).window(-lead, 0)))
                        .toList());
    }

    private InflowAutoregression.Stage stage(List<ArSeries.ObservedRun> stretches, int at) {
        List<Series> coefficients =
                stretches.stream().map(stretch -> coefficients(stretch, at)).toList();
        Series means =
                Series.generate(flows.size(), i -> stretches.get(i).track().centres()[at]);
        return new InflowAutoregression.Stage(
                means,
                Series.generate(
                        flows.size(),
                        i -> means.at(i)
                                - Autoregression.predict(
                                        coefficients.get(i),
                                        stretches.get(i).track().centres(),
                                        at)),
                coefficients,
                IntStream.range(0, flows.size())
                        .mapToObj(i -> Series.generate(
                                flows.size(),
                                j -> factor[i][j]
                                        * stretches.get(i).noise(at)
                                        * stretches.get(i).track().scales()[at]))
                        .toList());
    }

    private static Series coefficients(ArSeries.ObservedRun stretch, int at) {
        double[] scales = stretch.track().scales();
        Series standard = stretch.coefficients(at);
        return Series.generate(
                standard.size(),
                lag -> scales[at - 1 - lag] > 0 ? standard.at(lag) * scales[at] / scales[at - 1 - lag] : 0);
    }

    private static Series latest(ArSeries.ObservedRun stretch, double[] observed) {
        double[] standardised = new double[observed.length];
        for (int at = 0; at < observed.length; at++) {
            if (Double.isNaN(observed[at])) {
                observed[at] = stretch.track().value(at, stretch.expected(standardised, at));
            }
            standardised[at] = stretch.track().standardised(at, observed[at]);
        }
        return Series.generate(stretch.series().dynamics().order(), lag -> observed[observed.length - 1 - lag]);
    }
}
