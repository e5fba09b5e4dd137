package io.headrace.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.study.Inspection;
import io.headrace.api.study.SeriesReader;
import io.headrace.io.study.StudyFormat;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One series file, named {@code f}, read as a study in Oslo's zone would read it. */
final class Download {
    static final ZoneId OSLO = ZoneId.of("Europe/Oslo");

    private static final Parameter<Object> SERIES =
            Parameter.of("series", new ValueType.Either<>(new ValueType.Text(), SeriesKeys.ALL), "What a study asks.");

    private final Folder folder = new Folder();
    private final List<Fault> warnings = new ArrayList<>();
    private String series = "{file: f}";
    private Dimension measure = Dimension.ANY;
    private ZoneId zone = OSLO;

    Download(byte[] content) {
        folder.with("f", content);
    }

    static Download of(String text) {
        return new Download(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Rows on one line, parted by " // ". */
    static Download rows(String rows) {
        return of(rows.replace(" // ", "\n") + "\n");
    }

    Download with(String keys) {
        return named(keys == null ? "{file: f}" : "{file: f, " + keys + "}");
    }

    Download named(String whole) {
        series = whole;
        return this;
    }

    Download as(Dimension needed) {
        measure = needed;
        return this;
    }

    Download withoutZone() {
        zone = null;
        return this;
    }

    double[] hours(String start, int steps) {
        return means(start, Duration.ofHours(1), steps);
    }

    double[] means(String start, Duration step, int steps) {
        TimeGrid time = grid(start, step, steps);
        return session().covering(request(), time, warnings::add).means(time).toArray();
    }

    List<Member> members(String start, int steps) {
        return session().members(request(), grid(start, Duration.ofHours(1), steps), warnings::add);
    }

    History history() {
        return session().history(request(), warnings::add);
    }

    String refusal(String start, int steps) {
        InvalidInputException refusal = catchThrowableOfType(InvalidInputException.class, () -> hours(start, steps));
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.getMessage();
    }

    List<String> warnings() {
        return warnings.stream().map(Fault::toString).toList();
    }

    Inspection inspect(Map<String, String> keys) {
        return new SeriesFileInspector().inspect(Path.of("f"), keys, Map.of(), folder);
    }

    private static TimeGrid grid(String start, Duration step, int steps) {
        return TimeGrid.even(OffsetDateTime.parse(start).atZoneSameInstant(OSLO), step, steps);
    }

    private SeriesReader.Session session() {
        warnings.clear();
        return new SeriesFileReader().open(folder);
    }

    private SeriesReader.Request request() {
        Parameters file = StudyFormat.stored(
                Path.of("s.yaml"),
                new ValueType.Stored(1, ValueType.Group.of(SERIES)),
                folder.with("s.yaml", "series: " + series + "\nformat: 1"));
        if (file.get(SERIES) instanceof Parameters keys) {
            return new SeriesReader.Request(keys, zone, measure);
        }
        String[] parts = file.get(SERIES).toString().split("#", 2);
        Parameters keys = Parameters.at(file.locationOf(SERIES)).with(SeriesReader.FILE, Path.of(parts[0]));
        return new SeriesReader.Request(
                parts.length > 1 ? keys.with(SeriesReader.COLUMN, parts[1]) : keys, zone, measure);
    }

    static String joined(int from, int to, String between, IntFunction<String> part) {
        return IntStream.rangeClosed(from, to).mapToObj(part).collect(Collectors.joining(between));
    }
}
