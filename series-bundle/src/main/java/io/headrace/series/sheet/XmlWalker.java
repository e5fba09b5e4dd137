package io.headrace.series.sheet;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.document.Documents;
import io.headrace.io.document.SourcePosition;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks the elements of an XML text by their local names. It refuses a DTD, so no entity is ever resolved. */
final class XmlWalker {
    private final Path file;
    private final XMLStreamReader reader;
    private int depth;

    XmlWalker(Path file, Reader text) {
        this.file = file;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            reader = factory.createXMLStreamReader(text);
        } catch (XMLStreamException e) {
            throw invalid(file, e);
        }
    }

    /** Moves to the next element, at any depth, inside the one at depth {@code parent}. The document is at 0. */
    boolean nextInside(int parent) {
        while (depth >= parent) {
            int event = advance();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            } else if (event == XMLStreamConstants.END_DOCUMENT) {
                depth = -1;
            }
        }
        return false;
    }

    int depth() {
        return depth;
    }

    String name() {
        return reader.getLocalName();
    }

    /** In any namespace, or empty. */
    String attribute(String name) {
        return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
    }

    /** The text inside this element, which is then left. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = advance();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            }
        }
        return text.toString();
    }

    SourcePosition origin() {
        return new SourcePosition(file, Math.max(0, reader.getLocation().getLineNumber()));
    }

    private int advance() {
        int event;
        try {
            event = reader.next();
        } catch (XMLStreamException e) {
            throw invalid(file, e);
        }
        if (event == XMLStreamConstants.DTD) {
            throw origin().refuse("The XML has a DOCTYPE, and entities are never resolved.", "Remove the DOCTYPE.");
        } else if (event == XMLStreamConstants.START_ELEMENT && ++depth > Documents.DEEPEST) {
            throw origin().refuse("The XML is nested more than " + Documents.DEEPEST + " deep.", "Check its tags.");
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        }
        return event;
    }

    /** The parser's own words are left out, since they follow the machine's language. */
    private static InvalidInputException invalid(Path file, XMLStreamException e) {
        return new SourcePosition(
                        file,
                        e.getLocation() == null
                                ? 0
                                : Math.max(0, e.getLocation().getLineNumber()))
                .refuse("The XML is broken or cut short here.", "Download or save the file again.");
    }
}
