package io.headrace.report;

/** Builds HTML and SVG. Only {@link #raw} lets text through as it is, so users' names stay text. */
final class MarkupBuilder {
    private final StringBuilder text = new StringBuilder();

    /** Opens an element, with its attributes as names and values in turn. */
    MarkupBuilder open(String tag, Object... attributes) {
        text.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            text.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(escaped(attributes[i + 1].toString()))
                    .append('"');
        }
        return raw(">");
    }

    MarkupBuilder close(String tag) {
        return raw("</" + tag + ">\n");
    }

    MarkupBuilder element(String tag, String content, Object... attributes) {
        return open(tag, attributes).text(content).close(tag);
    }

    MarkupBuilder text(String content) {
        return raw(escaped(content));
    }

    MarkupBuilder raw(String markup) {
        text.append(markup);
        return this;
    }

    private static String escaped(String content) {
        return content.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
