package io.headrace.series.sheet;

import io.headrace.io.document.EncodedText;
import io.headrace.io.document.FileLimit;
import io.headrace.io.document.SourcePosition;

/** Holds markup against the limits by counting the tags that start rows and cells, before any of it is parsed. */
final class TagCount implements EncodedText.Blocks {
    private final SourcePosition origin;
    private final int rowTag;
    private final int cellTag;
    private int lastThree;
    private long rows;
    private long columns;

    /** Each tag is given by its first three characters. */
    TagCount(SourcePosition origin, String rowTag, String cellTag) {
        this.origin = origin;
        this.rowTag = rowTag.chars().reduce(0, TagCount::shifted);
        this.cellTag = cellTag.chars().reduce(0, TagCount::shifted);
    }

    @Override
    public void accept(byte[] bytes, int from, int to) {
        int last = lastThree;
        for (int i = from; i < to; i++) {
            last = bytes[i] == 0 ? last : shifted(last, bytes[i]);
            if (last == rowTag && bytes[i] != 0) {
                rows++;
                columns = 0;
            } else if (last == cellTag && bytes[i] != 0) {
                FileLimit.COLUMNS.check(++columns, origin);
            }
        }
        lastThree = last;
        FileLimit.ROWS.check(rows, origin);
    }

    /** The last three characters after one more, in lower case. */
    private static int shifted(int last, int next) {
        return (last << 8 | ((next | 0x20) & 0xFF)) & 0xFFFFFF;
    }
}
