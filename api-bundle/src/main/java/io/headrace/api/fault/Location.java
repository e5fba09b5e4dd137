package io.headrace.api.fault;

import java.io.Serializable;

/**
 * A place in an input file.
 *
 * @param file the file as the user knows it, or empty for input made in code
 * @param line the line, from 1, or 0 for the file as a whole
 */
public record Location(String file, int line) implements Serializable {
    public static final Location NOWHERE = new Location("", 0);

    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
