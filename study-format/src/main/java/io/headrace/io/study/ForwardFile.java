package io.headrace.io.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.parameter.ForwardProduct;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.CsvTable;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.document.TextFiles;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A CSV file of forward products, by their dates or by the exchange's names. */
final class ForwardFile {
    private static final String LAYOUT = "Give it the columns start, end and price, or product and price.";
    private static final String PRODUCT = "a product";
    private static final List<String> MONTHS =
            List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

    /** The exchange puts letters for the market before these, as in ENOFUTBLQ2-27. */
    private static final Pattern NAME =
            Pattern.compile("[A-Z]*?(W(\\d\\d?)|Q([1-4])|YR|" + String.join("|", MONTHS) + ")[- ]?(?:20)?(\\d\\d)");

    private ForwardFile() {}

    /** Empty for any other file, which may then be a series. */
    static Optional<List<ForwardProduct>> read(Path file, Location namedAt, ReadContext context, ZoneId zone) {
        if (!String.valueOf(file.getFileName()).matches("(?i).*\\.(csv|tsv|txt)")) {
            return Optional.empty();
        }
        CsvTable table = new CsvTable(file, TextFiles.read(file, namedAt, context), LAYOUT);
        Optional<String> names = Stream.of("product", "name").filter(table::has).findFirst();
        if (names.isEmpty() && !(table.has("start") && table.has("end") && table.has("price"))) {
            return Optional.empty();
        }
        if (!table.has("price") || table.rows().isEmpty()) {
            throw new SourcePosition(file, 1).refuse("The file of products has no prices.", LAYOUT);
        }
        return Optional.of(table.rows().stream()
                .map(row -> row.cell("start").isEmpty() && names.isPresent()
                        ? named(row.cell(names.get()), row, zone)
                        : dated(names.map(row::cell).orElse(""), row, zone))
                .toList());
    }

    private static ForwardProduct dated(String name, CsvTable.Row row, ZoneId zone) {
        Instant start = row.instant("start", PRODUCT, zone);
        Instant end = row.instant("end", PRODUCT, zone);
        if (!end.isAfter(start)) {
            throw row.origin()
                    .refuse(
                            "A product does not end after its start.",
                            "Its 'end' is the first moment after its delivery.");
        }
        return new ForwardProduct(
                name.isEmpty() ? row.cell("start") + " to " + row.cell("end") : name,
                start,
                end,
                row.number("price", PRODUCT));
    }

    private static ForwardProduct named(String name, CsvTable.Row row, ZoneId zone) {
        Matcher parts = NAME.matcher(name.toUpperCase(Locale.ROOT));
        InvalidInputException unknown = row.origin()
                .refuse(
                        "'" + name + "' names no product.",
                        "Write it like W12-27, MAR-27, Q2-27 or YR-28, or give its 'start' and 'end'.");
        if (!parts.matches()) {
            throw unknown;
        }
        int year = 2000 + Integer.parseInt(parts.group(4));
        LocalDate start;
        LocalDate end;
        if (parts.group(2) != null) {
            start = LocalDate.of(year, 1, 4).with(DayOfWeek.MONDAY).plusWeeks(Integer.parseInt(parts.group(2)) - 1L);
            end = start.plusWeeks(1);
            if (start.plusDays(3).getYear() != year) {
                throw unknown;
            }
        } else {
            int month = MONTHS.indexOf(parts.group(1));
            start = LocalDate.of(
                    year,
                    parts.group(3) != null ? 3 * Integer.parseInt(parts.group(3)) - 2 : Math.max(0, month) + 1,
                    1);
            end = start.plusMonths(parts.group(3) != null ? 3 : month >= 0 ? 1 : 12);
        }
        return new ForwardProduct(
                name,
                start.atStartOfDay(zone).toInstant(),
                end.atStartOfDay(zone).toInstant(),
                row.number("price", PRODUCT));
    }
}
