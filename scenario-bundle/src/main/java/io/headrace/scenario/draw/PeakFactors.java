package io.headrace.scenario.draw;

import io.headrace.api.model.History;
import io.headrace.api.model.TimeGrid;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Optional;

/** Peak and off-peak prices as factors on the mean price. They act on its size, so peak stays dearer below zero. */
record PeakFactors(double peak, double offPeak) {
    private static final int PEAK_FROM = 8;
    private static final int PEAK_TO = 20;
    private static final Duration LONGEST_PERIOD = Duration.ofHours(4);

    /** From the prices before the horizon. Peak is Monday to Friday from 08 to 20, as on the exchanges. */
    static Optional<PeakFactors> of(History prices, TimeGrid time) {
        double[] sums = new double[2];
        double[] seconds = new double[2];
        for (int i = 0;
                i < prices.size() && prices.startOf(i).isBefore(time.startOf(0).toInstant());
                i++) {
            Duration length = Duration.between(prices.startOf(i), prices.startOf(i + 1));
            if (!Double.isNaN(prices.valueOf(i)) && length.compareTo(LONGEST_PERIOD) <= 0) {
                int kind = isPeak(prices.startOf(i).plus(length.dividedBy(2)).atZone(time.zone())) ? 0 : 1;
                sums[kind] += prices.valueOf(i) * (double) length.toSeconds();
                seconds[kind] += (double) length.toSeconds();
            }
        }
        double mean = (sums[0] + sums[1]) / (seconds[0] + seconds[1]);
        return seconds[0] > 0 && seconds[1] > 0 && mean > 0
                ? Optional.of(new PeakFactors(sums[0] / seconds[0] / mean, sums[1] / seconds[1] / mean))
                : Optional.empty();
    }

    private static boolean isPeak(ZonedDateTime moment) {
        return moment.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0
                && moment.getHour() >= PEAK_FROM
                && moment.getHour() < PEAK_TO;
    }

    double peakOf(double price) {
        return price + (peak - 1) * Math.abs(price);
    }

    double offPeakOf(double price) {
        return price + (offPeak - 1) * Math.abs(price);
    }
}
