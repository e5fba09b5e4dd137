package io.headrace.io.study;

import io.headrace.api.model.CutSet;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes limits and cuts from values that have passed every check. */
final class RuleMapper {
    private final Parameters study;
    private final TimeGrid time;
    private final List<Limit> limits = new ArrayList<>();

    RuleMapper(Parameters study, TimeGrid time) {
        this.study = study;
        this.time = time;
    }

    /** The listed limits and fees, and those that keys of other objects are short for. */
    List<Limit> limits() {
        for (Parameters limit : study.get(RuleKeys.LIMITS)) {
            RuleKeys.BOUNDS.forEach((bound, key) -> limit.find(key)
                    .ifPresent(value -> limits.add(new Limit(
                            limit.get(WatercourseKeys.NAME),
                            RuleKeys.terms(limit),
                            bound,
                            onlyWhere(limit.get(RuleKeys.ACTIVE), value),
                            limit.find(RuleKeys.PENALTY).orElse(null),
                            limit.find(RuleKeys.BEFORE).orElse(null)))));
        }
        for (Parameters fee : study.get(RuleKeys.FEES)) {
            limits.add(new Limit(
                    fee.get(WatercourseKeys.NAME),
                    RuleKeys.terms(fee),
                    Limit.Bound.FEE,
                    fee.get(RuleKeys.ABOVE),
                    fee.get(RuleKeys.FEE_PRICE),
                    null));
        }
        Stream.concat(study.get(WatercourseKeys.GATES).stream(), study.get(RiverKeys.RIVERS).stream())
                .filter(way -> way.has(WatercourseKeys.FLOW_COST))
                .forEach(way ->
                        add(way, Measure.FLOW, Limit.Bound.FEE, Series.ZERO, way.get(WatercourseKeys.FLOW_COST)));
        Stream.concat(
                        study.get(WatercourseKeys.GATES).stream().filter(gate -> gate.get(WatercourseKeys.OR_INFLOW)),
                        study.get(RiverKeys.RIVERS).stream())
                .filter(way -> way.has(WatercourseKeys.MIN_FLOW))
                .forEach(way -> limits.add(Limit.builder(
                                way.get(WatercourseKeys.NAME),
                                List.of(new Limit.Term(Measure.FLOW, way.get(WatercourseKeys.NAME))),
                                Limit.Bound.MIN,
                                way.get(WatercourseKeys.MIN_FLOW))
                        .orInflow(way.get(WatercourseKeys.OR_INFLOW))
                        .build()));
        study.get(RuleKeys.EXCLUSIONS).forEach(this::exclude);
        shortFor(RiverKeys.RIVERS, WatercourseKeys.MAX_FLOW, Measure.FLOW, Limit.Bound.MAX);
        shortFor(RiverKeys.JUNCTIONS, RiverKeys.MIN_PRESSURE, Measure.PRESSURE, Limit.Bound.MIN);
        study.get(WatercourseKeys.PLANTS).stream()
                .filter(plant -> plant.has(WatercourseKeys.CURVE) && plant.has(WatercourseKeys.OUTAGE))
                .forEach(plant -> add(
                        plant,
                        Measure.DISCHARGE,
                        Limit.Bound.MAX,
                        onlyWhere(plant.get(WatercourseKeys.OUTAGE), Series.ZERO),
                        null));
        return limits;
    }

    /** Of each pair across the two groups, at most one runs. */
    private void exclude(Parameters exclusion) {
        for (String unit : exclusion.get(RuleKeys.EXCLUDING)) {
            for (String other : exclusion.get(RuleKeys.EXCLUDED)) {
                limits.add(Limit.builder(
                                exclusion.get(WatercourseKeys.NAME),
                                List.of(
                                        new Limit.Term(Measure.RUNNING_UNITS, unit),
                                        new Limit.Term(Measure.RUNNING_UNITS, other)),
                                Limit.Bound.MAX,
                                onlyWhere(exclusion.get(RuleKeys.ACTIVE), Series.constant(1)))
                        .build());
            }
        }
    }

    private void shortFor(Parameter<List<Parameters>> list, Parameter<Series> key, Measure measure, Limit.Bound bound) {
        study.get(list).stream()
                .filter(object -> object.has(key))
                .forEach(object -> add(object, measure, bound, object.get(key), null));
    }

    private void add(Parameters object, Measure measure, Limit.Bound bound, Series value, @Nullable Series price) {
        String name = object.get(WatercourseKeys.NAME);
        limits.add(new Limit(name, List.of(new Limit.Term(measure, name)), bound, value, price, null));
    }

    private Series onlyWhere(Series active, Series value) {
        return active.stream().allMatch(flag -> flag > 0)
                ? value
                : Series.generate(time.steps(), step -> active.at(step) > 0 ? value.at(step) : Double.NaN);
    }

    static CutSet cutSet(Parameters set) {
        List<Parameters> cuts = set.get(RuleKeys.CUTS);
        return new CutSet(
                set.get(WatercourseKeys.NAME),
                set.get(RuleKeys.COVERED),
                Series.generate(cuts.size(), index -> {
                    Parameters cut = cuts.get(index);
                    Series slopes = cut.get(RuleKeys.SLOPES);
                    Series volumes = cut.find(RuleKeys.AT).orElse(Series.ZERO);
                    return cut.get(RuleKeys.VALUE)
                            - IntStream.range(0, slopes.size())
                                    .mapToDouble(place -> slopes.at(place) * volumes.at(place))
                                    .sum();
                }),
                cuts.stream().map(cut -> cut.get(RuleKeys.SLOPES)).toList());
    }
}
