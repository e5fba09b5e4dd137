package io.headrace.io.document;

import io.headrace.api.fault.InvalidInputException;
import java.util.Locale;

/** How large a file may be. Each limit is far above real use, and is checked before the memory is spent. */
public enum FileLimit {
    BYTES(300_000_000, "bytes"),
    UNPACKED_BYTES(300_000_000, "bytes when unpacked"),
    ROWS(10_000_000, "rows"),
    COLUMNS(100_000, "columns"),
    CELLS(100_000_000, "cells"),
    IMPLIED_CELLS(10_000_000, "skipped or merged cells"),
    CHARACTERS(300_000_000, "characters in its cells"),
    MEMBER_VALUES(200_000_000, "values, counted as members times steps");

    private final int most;
    private final String what;

    FileLimit(int most, String what) {
        this.most = most;
        this.what = what;
    }

    public int most() {
        return most;
    }

    /** Refuses a count beyond the limit. */
    public void check(long count, SourcePosition origin) {
        if (count > most) {
            throw passed(origin);
        }
    }

    public InvalidInputException passed(SourcePosition origin) {
        return origin.refuse(
                String.format(Locale.ROOT, "The file has more than %,d %s, which is the limit.", most, what),
                "Keep only the part that the study needs.");
    }
}
