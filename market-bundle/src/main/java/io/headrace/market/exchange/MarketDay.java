package io.headrace.market.exchange;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** Auctions and bid documents are each for one day of Central European time, whatever the study's zone. */
public final class MarketDay {
    private static final ZoneId ZONE = ZoneId.of("Europe/Oslo");

    private MarketDay() {}

    public static LocalDate of(Instant instant) {
        return instant.atZone(ZONE).toLocalDate();
    }
}
