package io.headrace.io.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.text.TypedNames;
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
    private final FaultCollector faults;

    JsonDocument(Path file, FaultCollector faults) {
        this.file = file;
        this.faults = faults;
    }

    Optional<DocumentNode> parse(String text) {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            if (parser.nextToken() == null) {
                return Optional.empty();
            }
            DocumentNode document = node(parser, 0);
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
        return new SourcePosition(
                        file, e.getLocation() == null ? 0 : e.getLocation().getLineNr())
                .refuse("This is not valid JSON: " + cause + ".", "Check the commas, quotes and brackets.");
    }

    private DocumentNode node(JsonParser parser, int depth) throws IOException {
        SourcePosition origin = origin(parser);
        if (depth > Documents.DEEPEST) {
            throw Documents.tooDeep(origin);
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<DocumentNode> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(node(parser, depth + 1));
            }
            return new DocumentNode.Sequence(items, origin);
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, DocumentNode.Entry> entries = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = TypedNames.composed(parser.currentName());
                SourcePosition keyOrigin = origin(parser);
                parser.nextToken();
                Documents.put(entries, key, new DocumentNode.Entry(keyOrigin, node(parser, depth + 1)), faults);
            }
            return new DocumentNode.Mapping(entries, origin);
        }
        return new DocumentNode.Scalar(
                TypedNames.composed(parser.getText()), parser.currentToken() == JsonToken.VALUE_STRING, origin);
    }

    private SourcePosition origin(JsonParser parser) {
        return new SourcePosition(file, parser.currentTokenLocation().getLineNr());
    }
}
