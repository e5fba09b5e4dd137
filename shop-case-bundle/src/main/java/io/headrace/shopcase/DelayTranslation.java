package io.headrace.shopcase;

import io.headrace.api.model.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes travel times. */
final class DelayTranslation {
    private static final int MOST_PARTS = 200;

    private DelayTranslation() {}

    /** Of a plant or a gate, whose delay is counted in the case's {@code time_delay_unit}. */
    static void counted(Translation context, CaseObject item, MappingBuilder way) {
        double delay = seconds(context, item);
        Optional<Curve> shape = item.curve("shape_discharge");
        if (shape.isPresent()) {
            Curve curve = shape.get();
            double unit = unit(context, item, "shape_discharge") / 3600;
            way.put(
                    "delays",
                    IntStream.range(0, curve.size())
                            .mapToObj(point -> new double[] {
                                curve.x().at(point) * unit, curve.y().at(point)
                            })
                            .toList(),
                    item.originOf("shape_discharge"));
            if (delay > 0) {
                context.omissions().harmless(item.type() + ".time_delay (beside shape_discharge)");
            }
        } else if (delay != 0) {
            way.put("delay", MappingBuilder.duration(delay), item.originOf("time_delay"));
        }
    }

    static double seconds(Translation context, CaseObject item) {
        double count = item.value("time_delay");
        return count == 0 ? 0 : count * unit(context, item, "time_delay");
    }

    private static double unit(Translation context, CaseObject item, String attribute) {
        CaseTimeGrid clock = context.clock();
        String unit = context.settings()
                .text("time_delay_unit")
                .orElse("time_step_length")
                .toLowerCase(Locale.ROOT);
        if ("hour".startsWith(unit) || "minute".startsWith(unit)) {
            return unit.startsWith("h") ? 3600 : 60;
        }
        if (!"time_step_length".startsWith(unit)) {
            throw context.settings()
                    .originOf("time_delay_unit")
                    .refuse("The time_delay_unit is '" + unit + "'.", "It must be HOUR, MINUTE or TIME_STEP_LENGTH.");
        }
        if (Arrays.stream(clock.each(clock::hours)).distinct().count() > 1) {
            context.faults()
                    .warn(item.originOf(attribute)
                            .fault(
                                    "The steps are uneven, so " + item.label(attribute)
                                            + " is counted in the length of the first.",
                                    "Add 'set time_delay_unit HOUR' to count it in hours."));
        }
        return 3600 * clock.hours(0);
    }

    /** Of a river, in hours. Each share of a curve is spread evenly up to the next point. */
    static void ofRiver(Translation context, CaseObject river, MappingBuilder way) {
        Optional<Double> constant = river.number("time_delay_const").filter(hours -> hours != 0);
        Optional<Curve> spread = river.curve("time_delay_curve");
        if (spread.isEmpty()) {
            constant.ifPresent(hours ->
                    way.put("delay", MappingBuilder.duration(3600 * hours), river.originOf("time_delay_const")));
        }
        spread.ifPresent(curve -> {
            constant.ifPresent(
                    hours -> context.omissions().harmless("river.time_delay_const (beside time_delay_curve)"));
            double finest = context.clock().shortestHours();
            double sum = curve.y().stream().sum();
            // SHOP scales the shares so that they add up to 1.
            double scale = sum > 0 ? 1 / sum : 1;
            List<double[]> shares = new ArrayList<>();
            for (int point = 0; point < curve.size(); point++) {
                double width = point + 1 < curve.size()
                        ? curve.x().at(point + 1) - curve.x().at(point)
                        : 0;
                int parts = (int) Math.max(1, Math.min(MOST_PARTS, Math.ceil(width / finest)));
                for (int part = 0; curve.y().at(point) != 0 && part < parts; part++) {
                    shares.add(new double[] {
                        curve.x().at(point) + width * (part + 0.5) / parts,
                        scale * curve.y().at(point) / parts
                    });
                }
            }
            way.put("delays", shares, river.originOf("time_delay_curve"));
        });
        river.curve("past_upstream_flow")
                .ifPresent(past ->
                        way.put("past_flows", MappingBuilder.points(past), river.originOf("past_upstream_flow")));
    }
}
