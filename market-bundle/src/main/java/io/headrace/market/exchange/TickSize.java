package io.headrace.market.exchange;

import java.io.Serializable;
import java.math.BigDecimal;

/** The exchange's least step in price or volume, or 0 for none. */
public record TickSize(double size) implements Serializable {
    private static final double ROUNDING = 1e-6;

    public double nearest(double value) {
        return size == 0 ? value : times(Math.rint(value / size));
    }

    public double below(double value) {
        return size == 0 ? value : times(Math.floor(value / size + ROUNDING));
    }

    public double above(double value) {
        return 0.0 - below(-value);
    }

    public boolean divides(double value) {
        return Math.abs(nearest(value) - value) <= 1e-9;
    }

    /** In decimals, so that three tenths are written as 0.3. */
    private double times(double count) {
        return BigDecimal.valueOf(size).multiply(BigDecimal.valueOf(count)).doubleValue();
    }
}
