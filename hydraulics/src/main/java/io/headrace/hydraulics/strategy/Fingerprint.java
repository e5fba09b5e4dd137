package io.headrace.hydraulics.strategy;

import io.headrace.api.model.Series;
import io.headrace.api.study.Digests;
import java.nio.charset.StandardCharsets;

/** A digest of numbers and names. Stored files hold these digests, so what goes into one must stay as it is. */
public final class Fingerprint {
    private final StringBuilder text = new StringBuilder();

    public Fingerprint add(double... values) {
        for (double value : values) {
            text.append(Long.toHexString(Double.doubleToLongBits(value + 0.0))).append(' ');
        }
        text.append('\n');
        return this;
    }

    public Fingerprint add(Series values) {
        return add(values.toArray());
    }

    public Fingerprint add(String words) {
        text.append(words.length()).append(':').append(words).append('\n');
        return this;
    }

    public String digest() {
        return Digests.sha256(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Adds all that another holds, as if that had been added here. */
    public Fingerprint append(Fingerprint other) {
        text.append(other.text);
        return this;
    }
}
