package io.headrace.series.sheet;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.TimeText;
import java.io.IOException;

/** A text or a number in JSON. */
record JsonValue(String text, boolean isNumber) {
    static final JsonValue EMPTY = new JsonValue("", false);

    /** The one at which a parser stands. */
    static JsonValue at(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        return token == JsonToken.VALUE_NULL
                ? EMPTY
                : new JsonValue(parser.getText(), token.isNumeric() && Numerals.startsLikeNumber(parser.getText()));
    }

    /** Whether it is a date, or a number large enough to count seconds since 1970. */
    boolean isTime() {
        return TimeText.parse(text) != null
                || TimeText.digits(text) != null
                || Math.abs(Numerals.parse(text, '.')) >= 1e8;
    }
}
