package io.headrace.scenario.report;

import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.SeasonalProfile;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * The moments of one variable over some runs: its one history, or many simulated years.
 *
 * @param anomalies the runs less the history's seasonal mean, in its seasonal spreads, so that seasons add no correlation
 */
public record SampleMoments(List<ObservedSeries> runs, List<ObservedSeries> anomalies) {
    public static final int MONTHS = 12;

    public static SampleMoments of(List<ObservedSeries> runs, SeasonalProfile season) {
        return new SampleMoments(runs, runs.stream().map(season::standardised).toList());
    }

    public StreamingStatistics overall() {
        StreamingStatistics all = new StreamingStatistics();
        runs.forEach(run -> run.knownValues().forEach(all::addValue));
        return all;
    }

    public List<StreamingStatistics> byMonth() {
        List<StreamingStatistics> months =
                Stream.generate(StreamingStatistics::new).limit(MONTHS).toList();
        runs.forEach(
                run -> run.known().forEach(period -> months.get(run.periods().partOfYear(period, MONTHS))
                        .addValue(run.at(period))));
        return months;
    }

    /** The correlation of this variable's anomaly with another's, some periods later in the same run. NaN if there is none. */
    public double correlation(SampleMoments later, int lag) {
        SimpleRegression pairs = new SimpleRegression();
        for (int run = 0; run < anomalies.size(); run++) {
            ObservedSeries first = anomalies.get(run);
            ObservedSeries second = later.anomalies.get(run);
            for (int period = first.first(); period < first.end(); period++) {
                if (first.has(period) && second.has(period + lag)) {
                    pairs.addData(first.at(period), second.at(period + lag));
                }
            }
        }
        return pairs.getN() > 2 ? pairs.getR() : Double.NaN;
    }
}
