package io.headrace.api.study;

import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** Times in stored files. */
public final class StoredTimes {
    private StoredTimes() {}

    /** Reads an ISO 8601 time with its offset, and perhaps its zone. An editor may have put a space for the T. Empty for any other text. */
    public static Optional<ZonedDateTime> parse(String text) {
        try {
            return Optional.of(ZonedDateTime.parse(text.replace(' ', 'T')));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
