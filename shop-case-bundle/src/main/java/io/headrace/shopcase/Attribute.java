package io.headrace.shopcase;

import java.util.List;
import java.util.Optional;

/**
 * What one row of the {@link AttributeTable} says of one name.
 *
 * @param unit of its values, which for a table are its y
 * @param defaults SHOP's default, and any other values that ask for nothing
 * @param commands those that set it, such as {@code penalty cost /load}
 */
record Attribute(
        String type,
        String name,
        Use use,
        Shape shape,
        String xUnit,
        String unit,
        List<Double> defaults,
        List<String> commands) {
    /** What the reader does with it. */
    enum Use {
        READ,
        IGNORED,
        RESULT,
        WARNED,
        REFUSED
    }

    /** How its value is written. */
    enum Shape {
        NUMBER,
        SWITCH,
        TEXT,
        LIST,
        TABLE,
        TABLES,
        /** Tables that each hold from a time on. */
        TIMED_TABLES,
        SERIES,
        /** A series of states or of groups' numbers, whose mean would mean nothing. */
        CODES
    }

    Optional<Double> preset() {
        return defaults.stream().findFirst();
    }

    boolean isSeries() {
        return shape == Shape.SERIES || shape == Shape.CODES;
    }
}
