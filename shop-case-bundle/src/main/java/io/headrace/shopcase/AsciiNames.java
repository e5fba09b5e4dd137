package io.headrace.shopcase;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds today's names for the attributes of an ASCII file, which has old ones. */
final class AsciiNames {
    /** After the type and the old name comes the unit, where that decides. */
    private static final Map<String, String> RENAMED = Map.ofEntries(
            Map.entry("market price_sale", "sale_price"),
            Map.entry("market price_buy", "buy_price"),
            Map.entry("reservoir endpoint_desc", "endpoint_desc_nok_mwh"),
            Map.entry("reservoir endpoint_desc money/Mm3", "water_value_input"),
            Map.entry("reservoir min_constr Mm3", "min_vol_constr"),
            Map.entry("reservoir max_constr Mm3", "max_vol_constr"),
            Map.entry("reservoir min_constr m", "min_head_constr"),
            Map.entry("reservoir max_constr m", "max_head_constr"),
            Map.entry("reservoir schedule m", "level_schedule"),
            Map.entry("plant schedule MW", "production_schedule"),
            Map.entry("plant schedule m3/s", "discharge_schedule"),
            Map.entry("generator schedule MW", "production_schedule"),
            Map.entry("generator schedule m3/s", "discharge_schedule"),
            Map.entry("generator committed", "committed_in"),
            Map.entry("generator unit_droop", "fixed_droop"),
            Map.entry("generator start_cost", "startcost"),
            Map.entry("generator stop_cost", "stopcost"),
            Map.entry("pump schedule MW", "consumption_schedule"),
            Map.entry("pump schedule m3/s", "upflow_schedule"),
            Map.entry("pump committed", "committed_in"),
            Map.entry("pump unit_droop", "fixed_droop"),
            Map.entry("pump start_cost", "startcost"),
            Map.entry("pump stop_cost", "stopcost"),
            Map.entry("gate schedule", "schedule_m3s"),
            Map.entry("gate schedule %", "schedule_percent"),
            Map.entry("gate slackflag", "add_slack"),
            Map.entry("tunnel gate_positions", "gate_opening_curve"));

    private AsciiNames() {}

    /** One name, or several for the flag of an old name that stands for several. An unknown name stays as it is. */
    static List<String> current(String type, String given, String unit) {
        String name = AttributeTable.exact(type, given).isPresent()
                ? given
                : given.replaceFirst(type.equals("generator") ? "^gen_" : "^" + type + "_", "");
        String renamed = RENAMED.getOrDefault(type + " " + name + " " + unit, RENAMED.get(type + " " + name));
        if (renamed != null) {
            return List.of(renamed);
        }
        List<String> flags =
                name.endsWith("_flag") && AttributeTable.exact(type, name).isEmpty()
                        ? flags(type, name.replaceFirst("_flag$", ""))
                        : List.of();
        if (!flags.isEmpty()) {
            return flags;
        }
        return List.of(Stream.of(name, name + "_flag", name + "_obligation")
                .filter(each -> AttributeTable.exact(type, each).isPresent())
                .findFirst()
                .orElse(AttributeTable.find(type, name).isPresent() ? name : given));
    }

    /** The twins of all the series that an old name stands for. */
    private static List<String> flags(String type, String series) {
        return Stream.concat(
                        RENAMED.entrySet().stream()
                                .filter(entry -> (entry.getKey() + " ").startsWith(type + " " + series + " "))
                                .map(Map.Entry::getValue),
                        AttributeTable.exact(type, series + "_obligation").map(Attribute::name).stream())
                .map(name -> name + "_flag")
                .sorted()
                .toList();
    }
}
