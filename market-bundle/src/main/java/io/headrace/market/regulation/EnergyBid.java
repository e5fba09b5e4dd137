package io.headrace.market.regulation;

import java.time.Duration;
import java.time.Instant;

/**
 * One mFRR energy bid for one quarter of an hour.
 *
 * @param group the multipart bid that it is a part of, or empty
 * @param link the technical link of a bid for direct activation, or empty
 * @param direct whether it may be activated within its quarter
 * @param power whole MW, or 0 to cancel it
 * @param least the least MW of a bid that is divisible, or -1
 * @param price EUR per MWh, in whole cents
 */
record EnergyBid(
        String id,
        String group,
        String link,
        boolean direct,
        String zone,
        String resource,
        String resourceCoding,
        Instant start,
        boolean up,
        int power,
        int least,
        double price) {
    static final Duration QUARTER = Duration.ofMinutes(15);

    /** A multipart bid cannot be cancelled in part, so a part that goes alone leaves its group. */
    EnergyBid cancelled(boolean withItsGroup) {
        return new EnergyBid(
                id,
                withItsGroup ? group : "",
                withItsGroup ? link : "",
                direct,
                zone,
                resource,
                resourceCoding,
                start,
                up,
                0,
                Math.min(0, least),
                price);
    }
}
