package io.headrace.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.History;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.Normalizer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Writes random series with the JDK's formatters, in random dialects, and reads them back on a random machine. */
class RandomDialectsTest {
    private static final int CASES = 600;

    private Random random;

    @Test
    void everyDialectGivesTheSeriesThatWasWritten() {
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            for (int seed = 0; seed < CASES; seed++) {
                random = new Random(seed * 7919L);
                Locale.setDefault(Locale.forLanguageTag(pick("tr-TR", "nb-NO", "ar-EG", "en-US")));
                TimeZone.setDefault(TimeZone.getTimeZone(pick("UTC", "America/New_York", "Asia/Kathmandu")));
                check(seed);
            }
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    private void check(int seed) {
        // Two days or more, over a clock change or with a day that cannot be a month.
        ZonedDateTime start = LocalDate.parse(
                        pick("2027-03-27", "2027-10-30", "2024-02-28", "2026-12-31", "2027-05-03"))
                .atStartOfDay(Download.OSLO);
        List<ZonedDateTime> edges = new ArrayList<>(List.of(start));
        int[] minutes = {pick(60, 60, 15), pick(60, 30, 15)};
        for (int part = 0; part < 2; part++) {
            int rows = (25 + random.nextInt(6)) * 60 / minutes[part];
            for (int row = 0; row < rows; row++) {
                edges.add(edges.get(edges.size() - 1).plusMinutes(minutes[part]));
            }
        }
        List<BigDecimal> values = IntStream.range(1, edges.size())
                .mapToObj(row -> BigDecimal.valueOf(random.nextInt(900_000) - 400_000, 2))
                .toList();
        String encoding = pick("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
        boolean unicode = encoding.startsWith("UTF");
        String text = (unicode ? pick("", "\uFEFF") : "") + text(edges, values, unicode);

        History read = new Download(text.getBytes(Charset.forName(encoding)))
                .with("column: Pris i Skellefteå")
                .history();

        assertThat(IntStream.rangeClosed(0, read.size()).mapToObj(read::startOf))
                .as("seed %s:%n%s", seed, text)
                .containsExactlyElementsOf(
                        edges.stream().map(ZonedDateTime::toInstant).toList());
        assertThat(IntStream.range(0, read.size()).mapToObj(read::valueOf))
                .as("seed %s:%n%s", seed, text)
                .containsExactlyElementsOf(
                        values.stream().map(BigDecimal::doubleValue).toList());
    }

    private String text(List<ZonedDateTime> edges, List<BigDecimal> values, boolean unicode) {
        String separator = pick(",", ";", "\t");
        DecimalFormat numbers = numbers(unicode);
        BiFunction<ZonedDateTime, ZonedDateTime, List<String>> times = times();
        boolean timeLast = random.nextInt(4) == 0;
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            rows.add(row(times.apply(edges.get(i), edges.get(i + 1)), numbers.format(values.get(i)), timeLast));
        }
        String name = pick("Pris i Skellefteå", "PRIS I SKELLEFTEÅ", "pris  i skellefteå (EUR/MWh)");
        name = unicode && random.nextBoolean() ? Normalizer.normalize(name, Normalizer.Form.NFD) : name;
        List<String> headings =
                row(List.of("Date", "Hours").subList(0, rows.get(0).size() - 1), name, timeLast);
        if (random.nextBoolean()) {
            Collections.reverse(rows);
        }
        rows.add(random.nextInt(rows.size()), pick(List.of(""), List.of("", "")));
        rows.add(0, headings);
        if (random.nextBoolean()) {
            rows.addAll(
                    0, List.of(List.of("Prices, by the hour; unchecked"), List.of("Saved", "2027-11-02"), List.of("")));
            rows.add(row(Collections.nCopies(headings.size() - 1, "Sum"), "12", timeLast));
        }
        boolean quoted = random.nextInt(4) == 0;
        String space = pick("", "", " ");
        return rows.stream()
                .map(row -> row.stream()
                        .map(cell -> quoted || cell.contains(separator) ? '"' + cell + '"' : cell + space)
                        .collect(Collectors.joining(separator + space)))
                .collect(Collectors.joining(pick("\n", "\r\n", "\r")));
    }

    private static List<String> row(List<String> time, String value, boolean timeLast) {
        List<String> row = new ArrayList<>(time);
        row.add(timeLast ? 0 : row.size(), value);
        return row;
    }

    private DecimalFormat numbers(boolean unicode) {
        DecimalFormatSymbols symbols = new DecimalFormatSymbols(Locale.ROOT);
        symbols.setDecimalSeparator(pick('.', ','));
        symbols.setGroupingSeparator(
                pick(' ', '\u00a0', unicode ? '\u202f' : ' ', symbols.getDecimalSeparator() == '.' ? ',' : '.'));
        symbols.setMinusSign(pick('-', unicode ? '−' : '–'));
        return new DecimalFormat(pick("0.00", "#,##0.00", "#,##0.##", "0.######E0"), symbols);
    }

    private BiFunction<ZonedDateTime, ZonedDateTime, List<String>> times() {
        String date =
                pick("uuuu-MM-dd", "dd.MM.uuuu", "dd/MM/uuuu", "M/d/uuuu", "dd-MM-uuuu", "uuuu/MM/dd", "d MMM uuuu");
        String clock = pick("HH:mm", "H:mm", "HH:mm:ss", "h:mm a");
        String both = date + " " + clock;
        return switch (random.nextInt(8)) {
            case 0 -> (from, to) -> List.of(from.toOffsetDateTime().toString());
            case 1 -> (from, to) -> List.of(format(from, both) + " - " + format(to, both));
            case 2 -> (from, to) -> List.of(format(from, date), format(from, clock));
            case 3 -> (from, to) -> List.of(format(from, date), format(from, "HH:mm") + " - " + format(to, "HH:mm"));
            case 4 ->
                (from, to) -> List.of(String.format(
                        Locale.ROOT,
                        "%.6f",
                        Duration.between(LocalDateTime.of(1899, 12, 30, 0, 0), from.toLocalDateTime())
                                        .toMinutes()
                                / 1440.0));
            case 5 ->
                (from, to) -> List.of(
                        format(from, "HH:mm").equals("00:00")
                                ? format(from.minusDays(1), date) + " 24:00"
                                : format(from, both));
            case 6 -> (from, to) -> List.of(format(from, both + " '('z')'") + " - " + format(to, both + " '('z')'"));
            default -> (from, to) -> List.of(format(from, both));
        };
    }

    private static String format(ZonedDateTime time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
    }

    @SafeVarargs
    private <T> T pick(T... options) {
        return options[random.nextInt(options.length)];
    }
}
