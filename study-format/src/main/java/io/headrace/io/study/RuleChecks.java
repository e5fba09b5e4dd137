package io.headrace.io.study;

import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.FaultCollector;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that limits, fees, reserves and cuts name objects that have what they measure. */
final class RuleChecks {
    private final Parameters study;
    private final FaultCollector faults;
    private final List<NamedObject> reservoirs;
    private final List<NamedObject> units;

    RuleChecks(Parameters study, FaultCollector faults) {
        this.study = study;
        this.faults = faults;
        reservoirs = NamedObject.all("reservoir", study, WatercourseKeys.RESERVOIRS);
        units = NamedObject.units(study);
    }

    void run() {
        NamedObject.all("limit", study, RuleKeys.LIMITS).forEach(this::limit);
        NamedObject.all("fee", study, RuleKeys.FEES).forEach(this::fee);
        NamedObject.all("reserve", study, RuleKeys.RESERVES).forEach(this::reserve);
        NamedObject.join(
                        NamedObject.all("gate", study, WatercourseKeys.GATES),
                        NamedObject.all("river", study, RiverKeys.RIVERS))
                .stream()
                .filter(way -> way.values().find(WatercourseKeys.OR_INFLOW).orElse(false)
                        && !way.values().has(WatercourseKeys.MIN_FLOW))
                .forEach(way -> faults.add(way.fault(
                        WatercourseKeys.OR_INFLOW, "has 'min_flow_or_inflow' and no 'min_flow'", "Give it one.")));
        NamedObject.all("reserve limit", study, RuleKeys.RESERVE_LIMITS).forEach(this::reserveLimit);
        NamedObject.all("total", study, TotalKeys.TOTALS)
                .forEach(total -> TotalKeys.check(total, terms(total), faults));
        NamedObject.all("exclusion", study, RuleKeys.EXCLUSIONS).forEach(this::exclusion);
        NamedObject.all("contract", study, ContractKeys.CONTRACTS)
                .forEach(contract -> ContractKeys.fault(contract).ifPresent(faults::add));
        NamedObject.all("tunnel", study, RiverKeys.TUNNELS)
                .forEach(tunnel -> TunnelGateKeys.faults(tunnel).forEach(faults::add));
        units.forEach(unit -> TradingKeys.droopFault(unit).ifPresent(faults::add));
        NamedObject.all("cut set", study, RuleKeys.CUT_SETS).forEach(this::cuts);
    }

    private List<NamedObject> having(Measure measure) {
        List<NamedObject> plants = NamedObject.all("plant", study, WatercourseKeys.PLANTS);
        List<NamedObject> pumps = NamedObject.all("pump", study, WatercourseKeys.PUMPS);
        List<NamedObject> junctions = NamedObject.all("junction", study, RiverKeys.JUNCTIONS);
        return switch (measure) {
            case POWER ->
                NamedObject.join(
                        plants.stream()
                                .filter(plant -> plant.values().has(WatercourseKeys.CURVE) || hasUnit(plant, false))
                                .toList(),
                        units(false),
                        NamedObject.all("thermal unit", study, WatercourseKeys.THERMAL),
                        NamedObject.all("renewable", study, WatercourseKeys.RENEWABLES));
            case CONSUMPTION ->
                NamedObject.join(
                        plants.stream().filter(plant -> hasUnit(plant, true)).toList(), units(true), pumps);
            case DISCHARGE -> NamedObject.join(plants, units);
            case FLOW ->
                NamedObject.join(
                        NamedObject.all("gate", study, WatercourseKeys.GATES),
                        pumps,
                        NamedObject.all("tunnel", study, RiverKeys.TUNNELS),
                        NamedObject.all("river", study, RiverKeys.RIVERS));
            case SPILL -> NamedObject.join(reservoirs, junctions);
            case VOLUME -> reservoirs;
            case LEVEL ->
                reservoirs.stream()
                        .filter(reservoir -> reservoir.values().has(WatercourseKeys.LEVELS))
                        .toList();
            case PRESSURE -> junctions;
            case TRADE -> NamedObject.all("contract", study, ContractKeys.CONTRACTS);
            case RUNNING_UNITS -> units;
        };
    }

    private List<NamedObject> units(boolean pumps) {
        return units.stream().filter(unit -> unit.isPumpUnit() == pumps).toList();
    }

    private static boolean hasUnit(NamedObject plant, boolean pump) {
        return NamedObject.all("unit", plant.values(), WatercourseKeys.UNITS).stream()
                .anyMatch(unit -> unit.isPumpUnit() == pump);
    }

    private List<Limit.Term> terms(NamedObject rule) {
        RuleKeys.MEASURES.forEach((measure, key) -> {
            if (rule.values().has(key)) {
                names(
                        rule,
                        key,
                        having(measure),
                        measure == Measure.RUNNING_UNITS
                                ? "there is no such unit"
                                : "nothing of that name has a " + measure.key());
            }
        });
        List<Limit.Term> terms = RuleKeys.terms(rule.values());
        if (terms.isEmpty()) {
            faults.add(rule.fault(
                    WatercourseKeys.NAME,
                    "does not say what it is about",
                    "Name objects under one of: "
                            + Arrays.stream(Measure.values()).map(Measure::key).collect(Collectors.joining(", "))
                            + "."));
        } else if (terms.stream().map(term -> term.measure().unit()).distinct().count() > 1
                || (terms.size() > 1 && terms.get(0).measure().unit().equals("m"))) {
            faults.add(rule.fault(
                    WatercourseKeys.NAME,
                    "adds up what cannot be added",
                    "Add only powers, only flows or only volumes. A level or a pressure stands alone."));
        }
        return terms;
    }

    private void names(NamedObject rule, Parameter<List<String>> key, List<NamedObject> candidates, String lack) {
        boolean readable =
                StudyKeys.WATERCOURSE.stream().allMatch(list -> study.find(list).isPresent());
        List<String> known = candidates.stream().map(NamedObject::name).toList();
        Set<String> seen = new HashSet<>();
        for (String name : rule.values().find(key).orElse(List.of())) {
            if (readable && !known.contains(name)) {
                faults.add(rule.fault(
                        key,
                        "names '%s' under '%s', but %s".formatted(name, key, lack),
                        Suggestions.forUnknown(name, known)));
            }
            if (!seen.add(name)) {
                faults.add(rule.fault(key, "names '" + name + "' twice", "Keep one of them."));
            }
        }
    }

    private void limit(NamedObject limit) {
        List<Measure> measures = terms(limit).stream().map(Limit.Term::measure).toList();
        List<Limit.Bound> bounds = RuleKeys.BOUNDS.entrySet().stream()
                .filter(entry -> limit.values().has(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (bounds.isEmpty()) {
            faults.add(limit.fault(
                    WatercourseKeys.NAME, "limits nothing", "Add 'min', 'max', 'schedule', 'ramp_up' or 'ramp_down'."));
        }
        if (measures.contains(Measure.PRESSURE) && bounds.stream().anyMatch(bound -> bound != Limit.Bound.MIN)) {
            faults.add(limit.fault(
                    WatercourseKeys.NAME, "is on a pressure, which can only have a 'min'", "Remove its other bounds."));
        }
        if (limit.values().has(RuleKeys.BEFORE)
                && (bounds.stream().noneMatch(Limit.Bound::isRamp)
                        || measures.contains(Measure.VOLUME)
                        || measures.contains(Measure.LEVEL))) {
            faults.add(limit.fault(
                    RuleKeys.BEFORE, "has a 'before', which only a ramp on power or flow takes", "Remove it."));
        }
    }

    private void fee(NamedObject fee) {
        List<Limit.Term> terms = terms(fee);
        if (terms.stream().anyMatch(term -> term.measure().unit().equals("m"))) {
            faults.add(fee.fault(WatercourseKeys.NAME, "is on a level or a pressure", "Use a limit with a 'penalty'."));
        }
        List<String> tunnels = NamedObject.all("tunnel", study, RiverKeys.TUNNELS).stream()
                .map(NamedObject::name)
                .toList();
        boolean kinked = fee.values().has(RuleKeys.ABOVE)
                || terms.stream()
                        .anyMatch(term -> term.measure() == Measure.TRADE
                                || (term.measure() == Measure.FLOW && tunnels.contains(term.object())));
        if (kinked
                && fee.values().find(RuleKeys.FEE_PRICE).orElse(Series.ZERO).stream()
                        .anyMatch(price -> price < 0)) {
            faults.add(fee.fault(
                    RuleKeys.FEE_PRICE,
                    "has a negative price on only a part of the range",
                    "A negative price takes no 'above', no tunnel and no contract."));
        }
    }

    private void reserve(NamedObject reserve) {
        names(reserve, RuleKeys.GIVERS, units, "there is no such unit");
        TradingKeys.reserveFaults(reserve, study).forEach(faults::add);
    }

    private void reserveLimit(NamedObject limit) {
        List<NamedObject> reserves = NamedObject.all("reserve", study, RuleKeys.RESERVES);
        names(limit, RuleKeys.LIMITED_RESERVES, reserves, "there is no such reserve");
        List<NamedObject> limited = reserves.stream()
                .filter(reserve -> limit.values()
                        .find(RuleKeys.LIMITED_RESERVES)
                        .orElse(List.of())
                        .contains(reserve.name()))
                .toList();
        List<String> givers = limited.stream()
                .flatMap(reserve -> reserve.values().find(RuleKeys.GIVERS).orElse(List.of()).stream())
                .toList();
        names(
                limit,
                RuleKeys.LIMITED_UNITS,
                units.stream()
                        .filter(unit -> limited.isEmpty() || givers.contains(unit.name()))
                        .toList(),
                "no such unit holds any of its reserves");
        requireSome(limit, RuleKeys.LIMITED_RESERVES);
        requireSome(limit, RuleKeys.LIMITED_UNITS);
    }

    private void exclusion(NamedObject exclusion) {
        for (Parameter<List<String>> key : List.of(RuleKeys.EXCLUDING, RuleKeys.EXCLUDED)) {
            names(exclusion, key, units, "there is no such unit");
            requireSome(exclusion, key);
        }
        exclusion.values().find(RuleKeys.EXCLUDED).orElse(List.of()).stream()
                .filter(exclusion.values().find(RuleKeys.EXCLUDING).orElse(List.of())::contains)
                .forEach(name -> faults.add(
                        exclusion.fault(RuleKeys.EXCLUDED, "has '" + name + "' in both groups", "Keep it in one.")));
    }

    private void requireSome(NamedObject rule, Parameter<List<String>> key) {
        if (rule.values().find(key).filter(List::isEmpty).isPresent()) {
            faults.add(rule.fault(key, "names nothing under '" + key + "'", "Name at least one."));
        }
    }

    private void cuts(NamedObject set) {
        names(set, RuleKeys.COVERED, reservoirs, "there is no such reservoir");
        List<String> covered = set.values().find(RuleKeys.COVERED).orElse(List.of());
        if (set.values().find(RuleKeys.CUTS).filter(List::isEmpty).isPresent()) {
            faults.add(set.fault(RuleKeys.CUTS, "has no cuts", "Give at least one {value, slopes}."));
        }
        for (Parameters cut : set.values().find(RuleKeys.CUTS).orElse(List.of())) {
            Stream.of(RuleKeys.SLOPES, RuleKeys.AT).forEach(key -> cut.find(key)
                    .filter(values -> values.size() != covered.size())
                    .ifPresent(values -> faults.add(cut.fault(
                            key,
                            "A cut of '%s' has %s numbers in '%s', for %s reservoirs."
                                    .formatted(set.name(), values.size(), key, covered.size()),
                            "Give one for each, in their order."))));
        }
        reservoirs.stream()
                .filter(reservoir -> covered.contains(reservoir.name()))
                .forEach(reservoir -> Stream.of(WatercourseKeys.END_VALUE, WatercourseKeys.END_ENERGY_VALUE)
                        .filter(reservoir.values()::has)
                        .forEach(key -> faults.warn(reservoir.fault(
                                key,
                                "has an '%s' that is added to the cuts of '%s'".formatted(key, set.name()),
                                "Remove it, unless its water is to count twice."))));
    }
}
