package io.headrace.market.orders;

import java.io.Serializable;
import java.math.BigDecimal;

/** The exchange's least step in price or volume, or 0 for none. */
record TickSize(double size) implements Serializable {
    double nearest(double value) {
        return size == 0 ? value : times(Math.rint(value / size));
    }

    double below(double value) {
        return size == 0 ? value : times(Math.floor(value / size + 1e-9));
    }

    /** In decimals, so that three tenths are written as 0.3. */
    private double times(double count) {
        return BigDecimal.valueOf(size).multiply(BigDecimal.valueOf(count)).doubleValue();
    }
}
