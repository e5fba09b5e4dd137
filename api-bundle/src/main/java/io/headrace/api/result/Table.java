package io.headrace.api.result;

import java.util.List;

/**
 * Rows of results. It becomes the file {@code <step id>/<name>.csv}, and the report shows it if it is small.
 *
 * @param name lower-case letters, digits and hyphens
 */
public record Table(String name, String title, List<Column> columns, Purpose purpose) {
    /** What people do with a table. */
    public enum Purpose {
        /** They look things up in it. */
        DETAIL,
        /** They act on it, so the report holds it whatever its size, and begins with the last step that has one. */
        DECISION,
        /** As a decision, and it also gets a page of its own to print, {@code <step id>/<name>.html}. */
        HANDOUT
    }

    public Table(String name, String title, List<Column> columns) {
        this(name, title, columns, Purpose.DETAIL);
    }

    public Table {
        columns = List.copyOf(columns);
        if (!name.matches("[a-z0-9][a-z0-9-]*")) {
            throw new IllegalArgumentException("A table's name has lower-case letters, digits and hyphens: " + name);
        }
        if (columns.stream().mapToInt(Column::size).distinct().count() != 1) {
            throw new IllegalArgumentException("The table '" + name + "' needs columns of one length");
        }
    }

    /** The same table for another purpose. */
    public Table as(Purpose other) {
        return new Table(name, title, columns, other);
    }

    public int rows() {
        return columns.get(0).size();
    }
}
