package io.headrace.io.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.text.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns JSON into nodes. */
public final class JsonDocument {
    private final Path file;
    private final Faults faults;

    JsonDocument(Path file, Faults faults) {
        this.file = file;
        this.faults = faults;
    }

    Optional<Node> parse(String text) {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            if (parser.nextToken() == null) {
                return Optional.empty();
            }
            Node document = node(parser, 0);
            if (parser.nextToken() != null) {
                throw origin(parser).refuse("There is more after the end of the JSON document.", "Check the brackets.");
            }
            return Optional.of(document);
        } catch (JsonProcessingException e) {
            throw invalid(file, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The parser's complaint, without its advice to programmers. */
    public static InvalidInputException invalid(Path file, JsonProcessingException e) {
        String cause = e.getOriginalMessage().replaceAll("\\s*\\([^(]*\\[Source: .*|: enable `.*|, from `[^`]*`", "");
        return new Origin(file, e.getLocation() == null ? 0 : e.getLocation().getLineNr())
                .refuse("This is not valid JSON: " + cause + ".", "Check the commas, quotes and brackets.");
    }

    private Node node(JsonParser parser, int depth) throws IOException {
        Origin origin = origin(parser);
        if (depth > Documents.DEEPEST) {
            throw Documents.tooDeep(origin);
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(node(parser, depth + 1));
            }
            return new Node.Sequence(items, origin);
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Node.Entry> entries = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = Names.composed(parser.currentName());
                Origin keyOrigin = origin(parser);
                parser.nextToken();
                Documents.put(entries, key, new Node.Entry(keyOrigin, node(parser, depth + 1)), faults);
            }
            return new Node.Mapping(entries, origin);
        }
        return new Node.Scalar(
                Names.composed(parser.getText()), parser.currentToken() == JsonToken.VALUE_STRING, origin);
    }

    private Origin origin(JsonParser parser) {
        return new Origin(file, parser.currentTokenLocation().getLineNr());
    }
}
