package io.headrace.report;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Curve;
import io.headrace.api.model.History;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.Quantity;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A plan of one path, as read back from its file.
 *
 * @param columns by heading
 */
record StoredSchedule(TimeGrid time, Map<String, Series> columns) {
    /** Empty for a file with several paths. */
    static Optional<StoredSchedule> read(String text, Location file) throws IOException {
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(text)) {
            List<List<String>> rows = reader.stream().map(CsvRecord::getFields).toList();
            List<String> headings = rows.isEmpty() ? List.of() : rows.get(0);
            if (headings.contains("path")) {
                return Optional.empty();
            }
            if (rows.size() < 2 || headings.indexOf("time") != 0 || headings.indexOf("hours") != 1) {
                throw new IllegalArgumentException("it does not begin with the columns 'time' and 'hours'");
            }
            List<List<String>> body = rows.subList(1, rows.size());
            Map<String, Series> columns = new LinkedHashMap<>();
            IntStream.range(2, headings.size())
                    .forEach(column -> columns.put(
                            // The writer's apostrophe keeps a spreadsheet from running a name.
                            headings.get(column).replaceFirst("^'(?=\\s*[-+=@])", ""),
                            Series.generate(
                                    body.size(),
                                    row -> body.get(row).get(column).isEmpty()
                                            ? Double.NaN
                                            : Double.parseDouble(body.get(row).get(column)))));
            return Optional.of(new StoredSchedule(
                    new TimeGrid(
                            OffsetDateTime.parse(body.get(0).get(0)).toZonedDateTime(),
                            body.stream()
                                    .map(row ->
                                            Duration.ofMillis(Math.round(Double.parseDouble(row.get(1)) * 3_600_000)))
                                    .toList(),
                            1),
                    columns));
        } catch (CsvParseException | DateTimeParseException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    file,
                    "The file is not a schedule as a run writes it: " + e.getMessage() + ".",
                    "Run the study again.");
        }
    }

    static Optional<Quantity> quantityOf(String heading) {
        return Arrays.stream(Quantity.values())
                .filter(quantity -> heading.endsWith("." + quantity.name().toLowerCase(Locale.ROOT)))
                .findFirst();
    }

    static boolean isAtEnds(String heading) {
        return quantityOf(heading)
                .filter(Set.of(Quantity.VOLUME, Quantity.LEVEL)::contains)
                .isPresent();
    }

    /** A column between some times, or for stored water at them. It is NaN outside the plan. */
    Series sampled(String heading, List<Instant> edges) {
        Series own = Objects.requireNonNull(columns.get(heading));
        if (!isAtEnds(heading)) {
            History history = History.of(time, own);
            return Series.generate(edges.size() - 1, cell -> history.mean(edges.get(cell), edges.get(cell + 1)));
        }
        Curve ends = new Curve(Series.generate(time.steps(), step -> (double) time.epochMillisOf(step + 1)), own);
        return Series.generate(edges.size(), edge -> {
            double moment = (double) edges.get(edge).toEpochMilli();
            return moment < ends.firstX() || moment > ends.lastX() ? Double.NaN : ends.at(moment);
        });
    }
}
