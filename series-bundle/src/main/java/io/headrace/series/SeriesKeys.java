package io.headrace.series;

import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.study.SeriesReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The keys of a series that comes from a file. */
public final class SeriesKeys {
    public static final Parameter<Path> FILE = SeriesReader.FILE;
    public static final Parameter<String> COLUMN = SeriesReader.COLUMN;
    public static final Parameter<Map<String, String>> WHERE = Parameter.of(
                    "where",
                    new ValueType.MapOf<>(new ValueType.Text()),
                    "Keeps only the rows that hold these texts under these headings.")
            .withDefault(Map.of());
    static final Parameter<Double> SCALE =
            Parameter.number("scale", Range.ANY, "A factor on every value.").withDefault(1.0);
    static final Parameter<String> ZONE = Parameter.text("zone", "The time zone of stamps without an offset.");
    static final Parameter<String> SHEET = Parameter.text("sheet", "The workbook's sheet, if several hold series.");
    static final Parameter<Integer> TABLE =
            Parameter.whole("table", Range.atLeast(1), "Which of the tables that stand below each other, from 1.");
    static final Parameter<String> TIME_COLUMN =
            Parameter.text("time_column", "The heading of the times, if several columns hold times.");
    static final Parameter<String> DATES = Parameter.choice(
            "dates",
            List.of("day-first", "month-first", "year-first"),
            "The order in dates such as 01/02/2024, if the file leaves it open.");
    static final Parameter<String> STAMPS =
            Parameter.choice("stamps", List.of("start", "end"), "Which edge of its period a row's time marks.");
    static final Parameter<Duration> PERIOD_LENGTH =
            Parameter.duration("period_length", "How long a day's numbered periods are, if no whole day shows it.");
    static final Parameter<String> ACROSS = Parameter.choice(
            "across", List.of("periods", "series"), "What numbered columns are: the periods of a day, or series.");
    static final Parameter<List<String>> JOIN = Parameter.list(
                    "join", new ValueType.Text(), "The headings under which rows may differ and still be one series.")
            .withDefault(List.of());
    static final Parameter<String> DECIMAL =
            Parameter.choice("decimal", List.of("point", "comma"), "The decimal mark, if the file leaves it open.");
    static final Parameter<List<Double>> MISSING = Parameter.list(
            "missing", new ValueType.Real(Range.ANY), "The numbers that mark a missing value, in place of -9999.");
    static final Parameter<String> FILL = Parameter.choice(
            "fill", List.of("previous", "linear"), "How gaps are filled; they are errors if left out.");
    static final Parameter<Duration> MAX_GAP =
            Parameter.duration("max_gap", "The longest gap that is filled; three rows' time if left out.");

    public static final ValueType.Group ALL = ValueType.Group.of(
            FILE,
            COLUMN,
            WHERE,
            SCALE,
            ZONE,
            SHEET,
            TABLE,
            TIME_COLUMN,
            DATES,
            STAMPS,
            PERIOD_LENGTH,
            ACROSS,
            JOIN,
            DECIMAL,
            MISSING,
            FILL,
            MAX_GAP);

    private SeriesKeys() {}
}
