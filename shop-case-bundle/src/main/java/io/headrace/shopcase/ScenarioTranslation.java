package io.headrace.shopcase;

import io.headrace.api.fault.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gathers the series that differ between a case's scenarios, as an {@code ensemble} step. */
final class ScenarioTranslation {
    private final Translation context;
    private final List<CaseObject> declared = new ArrayList<>();
    private final List<double[]> members = new ArrayList<>();
    private final MappingBuilder ensemble;
    private double[] probabilities = {1};
    private boolean uncertain;

    ScenarioTranslation(Translation context) {
        this.context = context;
        ensemble = new MappingBuilder(context.shop().time().origin())
                .put("id", "scenarios")
                .put("use", "ensemble");
        Map<CaseObject, Double> ids = new LinkedHashMap<>();
        context.each(
                context.shop().all("scenario"),
                item -> ids.put(
                        item,
                        item.number("scenario_id")
                                .orElse(
                                        item.name().matches("S\\d{1,6}")
                                                ? Double.parseDouble(item.name().substring(1))
                                                : ids.size() + 1.0)));
        if (!ids.isEmpty() && !ids.containsValue(1.0)) {
            ids.put(
                    context.shop()
                            .object("scenario", "S1", context.shop().time().origin()),
                    1.0);
        }
        ids.entrySet().stream().sorted(Map.Entry.comparingByValue()).forEach(entry -> declared.add(entry.getKey()));
        context.each(declared, item -> {
            if (ids.getOrDefault(item, 0.0) != declared.indexOf(item) + 1) {
                throw item.originOf("scenario_id")
                        .refuse(
                                "The scenarios' ids are not 1 to " + declared.size() + ", at the " + item + ".",
                                "Number them from 1, each once.");
            }
        });
        if (!declared.isEmpty()) {
            context.faults().attempt(this::chances).ifPresent(found -> probabilities = found);
        }
    }

    /** Only the last step's probability counts. What those given leave is shared by the others. */
    private double[] chances() {
        double[] given = declared.stream()
                .mapToDouble(item -> own(item, "probability")
                        .map(values -> values[values.length - 1])
                        .orElse(Double.NaN))
                .toArray();
        double sum = Arrays.stream(given).filter(Double::isFinite).sum();
        double[] all = Translation.filled(
                given,
                Math.max(0, 1 - sum)
                        / (double) Arrays.stream(given).filter(Double::isNaN).count());
        double total = Arrays.stream(all).sum();
        if (Math.abs(total - 1) > 0.005 || Arrays.stream(all).anyMatch(chance -> chance < 0)) {
            throw declared.get(0)
                    .originOf("probability")
                    .refuse(
                            "The scenarios' probabilities add up to " + Numbers.brief(total) + ", or one is negative.",
                            "Make them add up to 1.");
        }
        return Translation.scaled(all, 1 / total);
    }

    /** A scenario's own series, which a saved case may write with a column for each. */
    private Optional<double[]> own(CaseObject scenario, String attribute) {
        List<double[]> columns = context.scenarios(scenario, attribute);
        return columns.isEmpty()
                ? Optional.empty()
                : Optional.of(columns.get(Math.min(declared.indexOf(scenario), columns.size() - 1)));
    }

    double[] inflow(CaseObject reservoir, String name) {
        List<double[]> columns = context.scenarios(reservoir, "inflow").stream()
                .map(values -> Translation.filled(values, 0))
                .toList();
        return columns.isEmpty() ? context.constant(0) : varying(reservoir, "inflow", "inflow", name, columns);
    }

    /** Notes a series under one of the ensemble's keys if its scenarios differ, and gives its mean. */
    double[] varying(CaseObject item, String attribute, String key, String name, List<double[]> columns) {
        if (columns.stream().allMatch(values -> Arrays.equals(values, columns.get(0)))) {
            return columns.get(0);
        }
        if (declared.isEmpty() && !uncertain) {
            probabilities = DoubleStream.generate(() -> 1.0 / columns.size())
                    .limit(columns.size())
                    .toArray();
        }
        if (columns.size() != probabilities.length) {
            throw item.originOf(attribute)
                    .refuse(
                            "There are %s scenarios in %s, and %s in the case."
                                    .formatted(columns.size(), item.label(attribute), probabilities.length),
                            "Give it one value for each scenario.");
        }
        uncertain = true;
        members.addAll(columns);
        ensemble.at(key).put(name, columns, item.originOf(attribute));
        return mean(columns);
    }

    private double[] mean(List<double[]> columns) {
        return context.clock().each(step -> IntStream.range(0, columns.size())
                .mapToDouble(path -> probabilities[path] * columns.get(path)[step])
                .sum());
    }

    /** A reservoir's inflow as the mean over the scenarios. */
    double[] meanInflow(CaseObject reservoir) {
        List<double[]> columns = context.scenarios(reservoir, "inflow").stream()
                .map(values -> Translation.filled(values, 0))
                .toList();
        return columns.isEmpty()
                ? context.constant(0)
                : columns.size() == probabilities.length ? mean(columns) : columns.get(0);
    }

    /** The step that makes the tree, if anything is uncertain. */
    Optional<MappingBuilder> ensemble() {
        return uncertain ? Optional.of(ensemble.put("probabilities", probabilities)) : Optional.empty();
    }

    /**
     * The steps at the start in which all scenarios share their decisions. Later, scenarios share them for as long as
     * their values have been equal, so a case that ties together any others is not supported.
     */
    int commonSteps() {
        List<double[]> groups = IntStream.range(0, declared.size())
                .mapToObj(path -> own(declared.get(path), "common_scenario").orElse(context.constant(path + 1.0)))
                .toList();
        int steps = context.clock().steps();
        int declaredCommon = groups.isEmpty()
                ? 0
                : (int) IntStream.range(0, steps)
                        .takeWhile(step -> groups.stream().allMatch(group -> group[step] == groups.get(0)[step]))
                        .count();
        int common = (int) Math.max(declaredCommon, Math.min(steps, context.setting("com_dec_period")));
        for (int path = 0; uncertain && path < declared.size(); path++) {
            double id = path + 1;
            if (own(declared.get(path), "common_history")
                    .filter(sources -> Translation.any(sources, source -> source > 0 && source != id))
                    .isPresent()) {
                declared.get(path).refuse("common_history");
            }
        }
        for (CaseObject market : context.shop().all("market")) {
            List<double[]> ties = context.scenarios(market, "common_scenario");
            if (uncertain && !ties.isEmpty() && IntStream.range(common, steps).anyMatch(step -> isTied(ties, step))) {
                market.refuse("common_scenario");
            }
        }
        for (int first = 0; uncertain && first < groups.size(); first++) {
            for (int second = 0; second < first; second++) {
                compare(first, second, groups, common);
            }
        }
        return common;
    }

    /** Whether some scenarios have the same number in a step. */
    private boolean isTied(List<double[]> columns, int step) {
        return !Double.isNaN(columns.get(0)[step])
                && columns.stream()
                                .mapToDouble(column -> column[step])
                                .distinct()
                                .count()
                        < probabilities.length;
    }

    private void compare(int first, int second, List<double[]> groups, int common) {
        int steps = context.clock().steps();
        long alike = IntStream.range(0, steps)
                .takeWhile(step -> IntStream.iterate(0, at -> at < members.size(), at -> at + probabilities.length)
                        .allMatch(at -> members.get(at + first)[step] == members.get(at + second)[step]))
                .count();
        IntPredicate tied = step -> groups.get(first)[step] == groups.get(second)[step];
        CaseObject scenario = declared.get(first);
        if (IntStream.range(Math.max(common, (int) alike), steps).anyMatch(tied)) {
            context.omissions()
                    .unsupported(
                            "scenario.common_scenario",
                            "Tying the %s to the %s after their values have differed"
                                    .formatted(scenario, declared.get(second)),
                            scenario.originOf("common_scenario"));
        } else if (IntStream.range(common, (int) alike).anyMatch(tied.negate()) && alike < steps) {
            context.faults()
                    .warn(declared.get(0)
                            .originOf("common_scenario")
                            .fault(
                                    "Some scenarios have equal values in steps where 'common_scenario' lets them decide apart. Here they decide alike until their values differ.",
                                    "SHOP's plan would rest on foresight there."));
        }
    }
}
