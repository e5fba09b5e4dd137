package io.headrace.io.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.study.Inspection;
import io.headrace.io.document.Documents;
import io.headrace.io.document.Faults;
import io.headrace.io.document.Node;
import io.headrace.io.series.SeriesFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One series file, named {@code f}, read as a study in Oslo's zone would read it. */
final class Download {
    static final ZoneId OSLO = ZoneId.of("Europe/Oslo");

    private final Folder folder = new Folder();
    private Faults faults = new Faults();
    private String series = "{file: f}";
    private Dimension measure = Dimension.ANY;
    private ZoneId zone = OSLO;

    private interface Reading<T> {
        Optional<T> read(SeriesDecoder series, Node node, Decoder decoder);
    }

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
        return read(
                        start,
                        step,
                        steps,
                        (decoder, node, outer) -> decoder.series(
                                node, new ValueType.PerStep(Range.ANY, measure), Sampling.MEAN, "it", outer))
                .toArray();
    }

    List<Member> members(String start, int steps) {
        return read(
                start,
                Duration.ofHours(1),
                steps,
                (decoder, node, outer) ->
                        decoder.members(node, new ValueType.Members(Range.ANY, measure), "it", outer));
    }

    History history() {
        return read(
                "2027-01-01T00:00Z",
                Duration.ofHours(1),
                1,
                (decoder, node, outer) ->
                        decoder.history(node, new ValueType.Observed(Range.ANY, measure), "it", outer));
    }

    String refusal(String start, int steps) {
        InvalidInputException refusal = catchThrowableOfType(InvalidInputException.class, () -> hours(start, steps));
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.getMessage();
    }

    List<String> warnings() {
        return faults.warnings().stream().map(Fault::toString).toList();
    }

    Inspection inspect(Map<String, String> keys) {
        return new SeriesFileInspector().inspect(Path.of("f"), keys, Map.of(), folder);
    }

    private <T> T read(String start, Duration step, int steps, Reading<T> reading) {
        faults = new Faults();
        Node node = Documents.read(Path.of("s.yaml"), Location.NOWHERE, folder.with("s.yaml", series), faults);
        Optional<Horizon> horizon = Optional.of(
                new Horizon(TimeGrid.even(OffsetDateTime.parse(start).atZoneSameInstant(OSLO), step, steps), zone));
        SeriesFiles files = new SeriesFiles(folder);
        Optional<T> result = reading.read(
                new SeriesDecoder(files, horizon, faults), node, new Decoder(faults, folder, files, horizon));
        faults.throwIfAny();
        return result.orElseThrow();
    }

    static String joined(int from, int to, String between, IntFunction<String> part) {
        return IntStream.rangeClosed(from, to).mapToObj(part).collect(Collectors.joining(between));
    }
}
