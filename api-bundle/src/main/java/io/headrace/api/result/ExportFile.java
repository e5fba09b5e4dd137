package io.headrace.api.result;

/**
 * A file in another party's format, such as orders for an exchange. It becomes {@code <step id>/<name>}, in UTF-8.
 *
 * @param name lower-case letters, digits and hyphens, and then {@code .json} or {@code .xml}
 * @param title what it is, for the report's link
 */
public record ExportFile(String name, String title, String text) {
    public ExportFile {
        if (!name.matches("[a-z0-9][a-z0-9-]*\\.(json|xml)")) {
            throw new IllegalArgumentException(
                    "An export's name has lower-case letters, digits and hyphens, and ends in .json or .xml: " + name);
        }
    }
}
