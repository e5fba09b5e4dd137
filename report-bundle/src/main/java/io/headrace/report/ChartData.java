package io.headrace.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.Trace;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.MathContext;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;

/** A chart as the JSON that the page's script draws. */
final class ChartData {
    private static final JsonFactory FACTORY = new JsonFactory();

    /** An objective moves in its last digits only. */
    private static final MathContext LONG = new MathContext(11);

    private final JsonGenerator json;

    private final String currency;

    private ChartData(JsonGenerator json, String currency) {
        this.json = json;
        this.currency = currency;
    }

    /** Safe inside a script element, since it holds no opening bracket. */
    static String of(Chart chart, String currency) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            ChartData data = new ChartData(json, currency);
            json.writeStartObject();
            if (chart instanceof Chart.Lines lines) {
                data.lines(lines);
            } else if (chart instanceof Chart.Lookup lookup) {
                data.curves(lookup);
            } else {
                data.heatMap((Chart.HeatMap) chart);
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().replace("<", "\\u003c");
    }

    private void curves(Chart.Lookup chart) throws IOException {
        json.writeArrayFieldStart("curves");
        for (Curve curve : chart.curves().values()) {
            json.writeStartObject();
            json.writeFieldName("x");
            numbers(curve.x());
            json.writeFieldName("y");
            numbers(curve.y());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** An axis needs a name, also where the currency is not known. */
    private String shown(String unit) {
        return currency.isEmpty() ? unit : Money.shown(unit, currency);
    }

    private void lines(Chart.Lines chart) throws IOException {
        axis(chart.axis());
        json.writeArrayFieldStart("traces");
        for (Trace trace : chart.traces()) {
            json.writeStartObject();
            json.writeStringField("name", trace.name());
            json.writeStringField("unit", shown(trace.unit()));
            json.writeStringField("style", trace.style().name().toLowerCase(Locale.ROOT));
            json.writeFieldName("values");
            numbers(trace.values());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void heatMap(Chart.HeatMap chart) throws IOException {
        axis(chart.axis());
        json.writeStringField("unit", shown(chart.unit()));
        json.writeFieldName("rows");
        json.writeArray(chart.rows().toArray(String[]::new), 0, chart.rows().size());
        json.writeArrayFieldStart("cells");
        for (Series row : chart.values()) {
            numbers(row);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("lines");
        for (Chart.HeatMap.Line line : chart.lines()) {
            json.writeStartObject();
            json.writeStringField("name", line.name());
            json.writeFieldName("heights");
            numbers(line.heights());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** Browsers know zones by name only, so a fixed offset is added here and the result shown as UTC. */
    private void axis(Axis axis) throws IOException {
        ZoneId zone = axis.zone();
        int shift = zone != null && zone.normalized() instanceof ZoneOffset offset ? offset.getTotalSeconds() : 0;
        if (zone != null) {
            json.writeStringField("zone", zone.normalized() instanceof ZoneOffset ? "Etc/UTC" : zone.getId());
        }
        json.writeStringField("label", axis.label());
        json.writeObjectFieldStart("marks");
        for (Map.Entry<String, Double> mark : axis.marks().entrySet()) {
            json.writeNumberField(mark.getKey(), mark.getValue() + shift);
        }
        json.writeEndObject();
        json.writeFieldName("x");
        json.writeArray(
                axis.values().stream().map(position -> position + shift).toArray(),
                0,
                axis.values().size());
    }

    private void numbers(Series values) throws IOException {
        json.writeStartArray();
        for (double value : values.toArray()) {
            if (Double.isFinite(value)) {
                json.writeNumber(Math.abs(value) >= 1e5 ? Numbers.rounded(value, LONG) : Numbers.brief(value));
            } else {
                json.writeNull();
            }
        }
        json.writeEndArray();
    }
}
