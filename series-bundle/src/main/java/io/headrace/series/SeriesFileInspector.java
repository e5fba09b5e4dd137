package io.headrace.series;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.study.Inspection;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.SeriesInspector;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.study.StudyFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Inspects every kind of series file that a study can name. */
@Component(service = SeriesInspector.class)
public final class SeriesFileInspector implements SeriesInspector {
    private static final List<String> KEYS = List.of(
            "column",
            "zone",
            "sheet",
            "table",
            "time_column",
            "dates",
            "stamps",
            "period_length",
            "across",
            "join",
            "decimal");

    @Override
    public String name() {
        return "series-files";
    }

    @Override
    public String description() {
        return "Shows how a table, a workbook or a download of prices or inflows is understood.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return SeriesKeys.ALL.members().stream()
                .filter(key -> KEYS.contains(key.name()))
                .toList();
    }

    @Override
    public Inspection inspect(Path file, Map<String, String> keys, Map<String, String> where, ReadContext context) {
        SourcePosition origin = new SourcePosition(file, 0);
        Parameters values =
                Parameters.at(origin.location()).with(SeriesKeys.FILE, file).with(SeriesKeys.WHERE, where);
        for (Map.Entry<String, String> key : keys.entrySet()) {
            Parameter<?> parameter = parameters().stream()
                    .filter(known -> known.name().equals(key.getKey()))
                    .findFirst()
                    .orElseThrow(() -> new InvalidInputException(
                            Location.NOWHERE,
                            "The key '" + key.getKey() + "' is unknown here.",
                            Suggestions.forUnknown(key.getKey(), KEYS)));
            values = with(values, parameter, new DocumentNode.Scalar(key.getValue(), true, origin));
        }
        return new FileInspection(context, keys).of(values);
    }

    @SuppressWarnings("unchecked") // the study format gives the Java type that a ValueType declares
    private static <T> Parameters with(Parameters values, Parameter<T> key, DocumentNode.Scalar text) {
        ValueType<T> type = key.type();
        return values.with(key, (T)
                (type instanceof ValueType.ListOf<?>
                        ? List.of(text.text())
                        : StudyFormat.scalar(type, text, "'" + key + "'")));
    }
}
