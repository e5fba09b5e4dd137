package io.headrace.api.result;

import java.util.List;

/**
 * Rows of results. It becomes the file {@code <step id>/<name>.csv}, and the report shows it if it is small.
 *
 * @param name lower-case letters, digits and hyphens
 */
public record Table(String name, String title, List<Column> columns) {
    public Table {
        columns = List.copyOf(columns);
        if (!name.matches("[a-z0-9][a-z0-9-]*")) {
            throw new IllegalArgumentException("A table's name has lower-case letters, digits and hyphens: " + name);
        }
        if (columns.stream().mapToInt(Column::size).distinct().count() != 1) {
            throw new IllegalArgumentException("The table '" + name + "' needs columns of one length");
        }
    }

    public int rows() {
        return columns.get(0).size();
    }
}
