package io.headrace.series.sheet;

import io.headrace.io.document.FileLimit;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.WrittenTime;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads the stored values of an .xlsx workbook (ECMA-376), with its dates as ISO 8601 text. Formulas are not run.
 * Apache POI would slow every start, and fastexcel's reader fails on ISO date cells and never returns
 * from a damaged string index, so this walks the few elements that hold values with the JDK's XML parser.
 */
final class XlsxWorkbook {
    private static final int DAYS_FROM_1900_TO_1904 = 1462;
    private static final double LAST_SERIAL = 2_958_465;

    /** Text, colours, conditions and locales in a number format, whose letters are no part of a date. */
    private static final Pattern NO_CODE = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]{1,2}])[^\\]]*]|general");

    private final Path file;
    private final ZipParts archive;
    private final List<String> strings = new ArrayList<>();
    private final List<Shown> styles = new ArrayList<>();
    private int firstDay;

    /** Whether the workbook leaves its formulas for the next program that opens it to calculate. */
    private boolean uncalculated = true;

    private boolean zeroFormula;
    private boolean otherFormula;

    /** What a number format shows a number as. */
    private enum Shown {
        NUMBER,
        DATE,
        CLOCK
    }

    /** What a cell or a shared string holds. The formula is empty if there is none. */
    private record CellContent(String value, String formula) {}

    /** A part that another refers to. */
    private record Relationship(String type, String part) {}

    private XlsxWorkbook(Path file, ZipParts archive) {
        this.file = file;
        this.archive = archive;
    }

    static List<CellGrid> read(Path file, byte[] content) {
        try (ZipParts archive = new ZipParts(file, content)) {
            return new XlsxWorkbook(file, archive).sheets();
        }
    }

    private List<CellGrid> sheets() {
        String main = links("").values().stream()
                .filter(link -> link.type().equals("officeDocument"))
                .map(Relationship::part)
                .findFirst()
                .orElse("xl/workbook.xml");
        XmlWalker book = archive.part(main)
                .filter(xml -> xml.nextInside(0) && xml.name().equals("workbook"))
                .orElseThrow(() -> new SourcePosition(file, 0)
                        .refuse(
                                "The file is a zip archive, but no .xlsx workbook.",
                                "Unpack it, or save it as .xlsx or CSV."));
        Map<String, Relationship> links = links(main);
        for (Relationship link : links.values()) {
            if (link.type().equals("sharedStrings")) {
                archive.part(link.part()).ifPresent(this::readStrings);
            } else if (link.type().equals("styles")) {
                archive.part(link.part()).ifPresent(this::readStyles);
            }
        }
        List<Map.Entry<String, String>> parts = new ArrayList<>();
        while (book.nextInside(0)) {
            if (book.name().equals("workbookPr") && List.of("1", "true").contains(book.attribute("date1904"))) {
                firstDay = DAYS_FROM_1900_TO_1904;
            } else if (book.name().equals("sheet")) {
                Relationship link = links.get(book.attribute("id"));
                if (link == null) {
                    throw archive.damaged();
                }
                parts.add(Map.entry(book.attribute("name"), link.part()));
            } else if (book.name().equals("calcPr")) {
                uncalculated = List.of("1", "true").contains(book.attribute("fullCalcOnLoad"));
            }
        }
        return parts.stream().map(part -> sheet(part.getKey(), part.getValue())).toList();
    }

    /** Programs that cannot calculate store 0 for every formula. Such a sheet is read again, for its formulas. */
    private CellGrid sheet(String name, String part) {
        zeroFormula = false;
        otherFormula = false;
        CellGrid stored = sheet(name, part, false);
        return uncalculated && zeroFormula && !otherFormula ? sheet(name, part, true) : stored;
    }

    private Map<String, Relationship> links(String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, Relationship> links = new HashMap<>();
        archive.part(folder + "_rels/" + part.substring(folder.length()) + ".rels")
                .ifPresent(xml -> {
                    while (xml.nextInside(0)) {
                        String type = xml.attribute("Type");
                        String target = xml.attribute("Target");
                        links.put(
                                xml.attribute("Id"),
                                new Relationship(
                                        type.substring(type.lastIndexOf('/') + 1),
                                        target.startsWith("/") ? target.substring(1) : folder + target));
                    }
                });
        return links;
    }

    private void readStrings(XmlWalker xml) {
        while (xml.nextInside(0)) {
            if (xml.name().equals("si")) {
                strings.add(content(xml).value());
            }
        }
    }

    /** Without its phonetic hints. */
    private static CellContent content(XmlWalker xml) {
        StringBuilder content = new StringBuilder();
        String formula = "";
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            switch (xml.name()) {
                case "t", "v" -> content.append(xml.text());
                case "f" -> formula = "=" + xml.text();
                case "rPh" -> xml.text();
                default -> {}
            }
        }
        return new CellContent(content.toString(), formula);
    }

    private void readStyles(XmlWalker xml) {
        Map<String, String> formats = new HashMap<>();
        while (xml.nextInside(0)) {
            if (xml.name().equals("numFmt")) {
                formats.putIfAbsent(xml.attribute("numFmtId"), xml.attribute("formatCode"));
            } else if (xml.name().equals("cellXfs")) {
                for (int depth = xml.depth(); xml.nextInside(depth); ) {
                    if (xml.name().equals("xf")) {
                        String code = formats.get(xml.attribute("numFmtId"));
                        styles.add(code == null ? builtIn(index(xml.attribute("numFmtId"), 0)) : shownBy(code));
                    }
                }
            }
        }
    }

    private static Shown builtIn(int id) {
        if ((id >= 14 && id <= 17) || id == 22) {
            return Shown.DATE;
        }
        return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) ? Shown.CLOCK : Shown.NUMBER;
    }

    private static Shown shownBy(String format) {
        String code = NO_CODE.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (code.contains("y") || code.contains("d")) {
            return Shown.DATE;
        }
        return code.contains("h") || code.contains("ss") ? Shown.CLOCK : Shown.NUMBER;
    }

    private CellGrid sheet(String name, String part, boolean showFormulas) {
        XmlWalker xml = archive.part(part).orElseThrow(archive::damaged);
        CellGrid sheet = new CellGrid(file, name);
        sheet.countDaysFrom(firstDay);
        int line = 0;
        while (xml.nextInside(0)) {
            if (xml.name().equals("row")) {
                line = index(xml.attribute("r"), line + 1);
                for (int depth = xml.depth(); xml.nextInside(depth); ) {
                    if (xml.name().equals("c")) {
                        cell(xml, sheet, showFormulas);
                    }
                }
                sheet.endRow(line);
            }
        }
        return sheet;
    }

    /** A formula without a value stands as it is written, so that it is no gap to fill. */
    private void cell(XmlWalker xml, CellGrid sheet, boolean showFormulas) {
        String reference = xml.attribute("r");
        int column = column(reference, sheet.filling());
        int style = index(xml.attribute("s"), 0);
        String type = xml.attribute("t");
        CellContent stored = content(xml);
        boolean formula = !stored.formula().isEmpty();
        boolean zero = Numerals.parse(stored.value(), '.') == 0;
        zeroFormula |= formula && zero;
        otherFormula |= formula && !zero && !stored.value().isEmpty();
        boolean valueless = stored.value().isEmpty() ? !type.equals("str") : showFormulas;
        String content = formula && valueless ? stored.formula() : stored.value();
        if (content.isEmpty()) {
            if (reference.isEmpty()) {
                sheet.add("", false);
            }
            return;
        }
        while (sheet.filling() < column) {
            sheet.addImplied("");
        }
        switch (type) {
            case "s" -> sheet.add(shared(index(content.strip(), -1)), false);
            case "b" -> sheet.add(content.equals("1") ? "TRUE" : "FALSE", false);
            case "", "n" -> number(content.strip(), style < styles.size() ? styles.get(style) : Shown.NUMBER, sheet);
            default -> sheet.add(content, false);
        }
    }

    private String shared(int index) {
        if (index < 0 || index >= strings.size()) {
            throw archive.damaged();
        }
        return strings.get(index);
    }

    private void number(String content, Shown shown, CellGrid sheet) {
        double serial = shown == Shown.NUMBER ? Double.NaN : Numerals.parse(content, '.');
        if (!(Math.abs(serial) <= LAST_SERIAL)) {
            sheet.add(content, true);
        } else if (serial >= 0 && (serial < 1 || (serial < 2 && shown == Shown.CLOCK))) {
            long seconds = Duration.between(WrittenTime.serial(0), WrittenTime.serial(serial))
                    .toSeconds();
            sheet.add(
                    String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60),
                    false);
        } else {
            LocalDateTime time = WrittenTime.serial(serial).plusDays(firstDay);
            sheet.add(serial == Math.rint(serial) ? time.toLocalDate().toString() : time.toString(), false);
        }
    }

    /** The column of a reference such as AB12. A cell without one follows the cell before. */
    private int column(String reference, int next) {
        int number = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A' && reference.charAt(i) <= 'Z'; i++) {
            number = 26 * number + reference.charAt(i) - 'A' + 1;
            FileLimit.COLUMNS.check(number, new SourcePosition(file, 0));
        }
        if (number > 0 && number <= next) {
            throw archive.damaged();
        }
        return number == 0 ? next : number - 1;
    }

    private static int index(String text, int otherwise) {
        return Numerals.isDigits(text) && text.length() < 10 ? Integer.parseInt(text) : otherwise;
    }
}
