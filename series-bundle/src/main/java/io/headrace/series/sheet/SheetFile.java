package io.headrace.series.sheet;

import io.headrace.io.document.EncodedText;
import io.headrace.io.document.SourcePosition;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A file's sheets. Its content tells its format, since downloads often have the wrong ending.
 *
 * @param format in words, such as "text with semicolons"
 * @param encoding none for a workbook
 */
public record SheetFile(Path file, String format, Optional<String> encoding, List<CellGrid> sheets) {
    private static final int LOOKED_AT = 8192;

    /** A comment or a fence above JSON is then named as its fault, and the file is not taken for a table. */
    private static final Pattern JSON_BELOW_A_LINE = Pattern.compile("(?://|```).*\\R\\s*[\\[{]\\s*[\\[{\"]");

    public static SheetFile of(Path file, byte[] content) {
        SourcePosition whole = new SourcePosition(file, 0);
        if (EncodedText.startsWith(content, 'P', 'K', 3, 4)) {
            return new SheetFile(file, "workbook", Optional.empty(), XlsxWorkbook.read(file, content));
        } else if (EncodedText.startsWith(content, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw whole.refuse(
                    "The file is a workbook in the old binary format, or has a password.",
                    "Save it as .xlsx without a password, or as CSV.");
        } else if (EncodedText.startsWith(content, 0x1F, 0x8B)) {
            throw whole.refuse("The file is packed with gzip.", "Unpack it.");
        }
        EncodedText text = EncodedText.of(file, content);
        Optional<String> encoding = Optional.of(text.encoding());
        String start = text.start(LOOKED_AT).stripLeading().toLowerCase(Locale.ROOT);
        boolean markup = start.startsWith("<");
        if (markup && (start.contains("<html") || start.contains("<!doctype html") || isBareTable(start))) {
            return new SheetFile(file, "HTML table", encoding, List.of(HtmlTables.read(file, text)));
        } else if (markup
                && (start.startsWith("<?")
                        || start.startsWith("<!")
                        || start.contains("</")
                        || start.contains("xmlns"))) {
            return new SheetFile(file, "ENTSO-E XML", encoding, List.of(MarketDocument.read(file, text)));
        } else if (start.startsWith("{")
                || (start.startsWith("[") && isList(start))
                || JSON_BELOW_A_LINE.matcher(start).lookingAt()) {
            return new SheetFile(file, "JSON", encoding, JsonRecords.read(file, text));
        }
        if (start.startsWith("#") && (start.contains("|*|") || start.contains(";*;"))) {
            return new SheetFile(file, "ZRXP", encoding, List.of(Zrxp.read(file, text)));
        }
        CellGrid sheet = DelimitedText.read(file, text);
        if (!endsWithLineEnd(content)) {
            sheet.endMidRow();
        }
        return new SheetFile(file, "text with " + DelimitedText.name(sheet.separator()), encoding, List.of(sheet));
    }

    private static boolean isBareTable(String start) {
        return start.contains("<table") && !start.contains("<workbook");
    }

    /** A heading such as [Time] starts with a bracket too. */
    private static boolean isList(String start) {
        String rest = start.substring(1).stripLeading();
        return rest.startsWith("{")
                || rest.startsWith("[")
                || rest.startsWith("]")
                || rest.matches("(?s)\"?-?\\d{2}.*");
    }

    /** In UTF-16 a zero may follow it. */
    private static boolean endsWithLineEnd(byte[] content) {
        return IntStream.range(Math.max(0, content.length - 2), content.length)
                .anyMatch(at -> content[at] == '\n' || content[at] == '\r');
    }
}
