package io.headrace.sdp.stage;

import java.util.Arrays;
import java.util.List;

/** The discharges that a plant may choose between. */
public enum ReleaseMode {
    CONTINUOUS("continuous"),
    /** None or the full one (Boger 2015, 3.5). */
    ON_OFF("on-off");

    public static final List<String> KEYS =
            Arrays.stream(values()).map(ReleaseMode::key).toList();

    private final String key;

    ReleaseMode(String key) {
        this.key = key;
    }

    public static ReleaseMode of(String key) {
        return values()[KEYS.indexOf(key)];
    }

    /** As in a study. */
    public String key() {
        return key;
    }
}
