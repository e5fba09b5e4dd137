package io.headrace.shop;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Document;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StoredTimes;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.TruePhysicsReplayer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An earlier plan that a search starts from: an earlier step's, or the {@code plan.json} of an earlier run. */
final class StartPlan {
    private static final int FORMAT = 1;
    private static final double DAY = 24;

    private static final Parameter<String> START = Parameter.text(
                    "start", "When the first step begins, with the offset.")
            .required();
    private static final Parameter<Series> HOURS = Parameter.of(
                    "hours", new ValueType.Reals(Range.POSITIVE), "The length of each step.")
            .required();
    private static final Parameter<String> OBJECT =
            Parameter.text("object", "Its name in the study.").required();
    private static final Parameter<String> QUANTITY = Parameter.choice(
                    "quantity",
                    Arrays.stream(Quantity.values()).map(StartPlan::key).toList(),
                    "As in schedule.csv.")
            .required();
    private static final Parameter<Series> VALUES = Parameter.of(
                    "values", new ValueType.Reals(Range.ANY), "One for each step.")
            .required();
    private static final Parameter<List<Parameters>> DECISIONS = Parameter.list(
                    "decisions", ValueType.Group.of(OBJECT, QUANTITY, VALUES), "The flows and powers that are decided.")
            .required();

    static final Parameter<Parameters> FILE = Parameter.of(
            "start_plan",
            new ValueType.Stored(FORMAT, ValueType.Group.of(START, HOURS, DECISIONS)),
            "The plan.json of an earlier run, to start the search from.");
    static final Parameter<Boolean> EARLIER_STEP = Parameter.flag(
                    "warm_start", "Starts the search from the newest schedule of an earlier step.")
            .withDefault(false);

    private final Instant start;

    /** The hours from the start to the end of each step. */
    private final double[] ends;

    private final List<Schedule.Item> items;
    private final Location named;

    private StartPlan(Instant start, Series hours, List<Schedule.Item> items, Location named) {
        this.start = start;
        this.items = items;
        this.named = named;
        ends = hours.toArray();
        for (int step = 1; step < ends.length; step++) {
            ends[step] += ends[step - 1];
        }
    }

    private static String key(Quantity quantity) {
        return quantity.name().toLowerCase(Locale.ROOT);
    }

    static Document write(ReplayedPlan outcome) {
        TimeGrid time = outcome.network().time();
        Map<String, Object> content = new LinkedHashMap<>();
        content.put(START.name(), time.startOf(0).toOffsetDateTime().toString());
        content.put(HOURS.name(), Series.generate(time.steps(), time::hours));
        content.put(
                DECISIONS.name(),
                new DecisionSlots(outcome.network())
                        .items(outcome.plan()).stream()
                                .map(item -> new TreeMap<>(Map.<String, Object>of(
                                        OBJECT.name(),
                                        item.object(),
                                        QUANTITY.name(),
                                        key(item.quantity()),
                                        VALUES.name(),
                                        item.values())))
                                .toList());
        return new Document("plan", FORMAT, content);
    }

    /** What is wrong with a step's keys, as far as that is known before anything runs. */
    static List<Fault> faults(TimeGrid time, Parameters step) {
        if (step.has(FILE) && step.get(EARLIER_STEP)) {
            return List.of(step.fault(
                    EARLIER_STEP,
                    "The step has two plans to start from.",
                    "Give 'start_plan' or 'warm_start', not both."));
        }
        try {
            step.find(FILE).ifPresent(file -> read(file, step.locationOf(FILE)).stepsFor(time));
            return List.of();
        } catch (InvalidInputException e) {
            return e.faults();
        }
    }

    /** The plan that a step names, if it does. Of a plan on a tree it is the likeliest path. */
    static Optional<StartPlan> of(StepInput input, Parameters step) {
        if (!step.get(EARLIER_STEP)) {
            return step.find(FILE).map(file -> read(file, step.locationOf(FILE)));
        }
        Schedule schedule = input.get(Schedule.class);
        ScenarioTree tree = schedule.tree();
        int path = IntStream.range(0, tree.scenarioCount())
                .boxed()
                .max(Comparator.comparingDouble(each -> tree.scenario(each).probability()))
                .orElseThrow();
        return Optional.of(new StartPlan(
                schedule.time().startOf(0).toInstant(),
                Series.generate(tree.steps(), schedule.time()::hours),
                picked(
                        schedule.items(),
                        IntStream.range(0, tree.steps())
                                .map(each -> tree.nodeOf(path, each))
                                .toArray()),
                step.locationOf(EARLIER_STEP)));
    }

    private static StartPlan read(Parameters file, Location named) {
        ZonedDateTime start = StoredTimes.parse(file.get(START))
                .orElseThrow(() -> damaged(file, START, "'" + file.get(START) + "' is not a time with an offset."));
        List<Schedule.Item> items = new ArrayList<>();
        Set<String> headings = new HashSet<>();
        for (Parameters decision : file.get(DECISIONS)) {
            Schedule.Item item = new Schedule.Item(
                    decision.get(OBJECT),
                    Quantity.valueOf(decision.get(QUANTITY).toUpperCase(Locale.ROOT)),
                    decision.get(VALUES));
            if (item.values().size() != file.get(HOURS).size()) {
                throw damaged(
                        decision,
                        VALUES,
                        "'%s' has %s values for %s steps."
                                .formatted(
                                        item.heading(),
                                        item.values().size(),
                                        file.get(HOURS).size()));
            }
            if (!headings.add(item.heading())) {
                throw damaged(decision, OBJECT, "'" + item.heading() + "' is there twice.");
            }
            items.add(item);
        }
        return new StartPlan(start.toInstant(), file.get(HOURS), items, named);
    }

    private static InvalidInputException damaged(Parameters place, Parameter<?> key, String problem) {
        return new InvalidInputException(place.locationOf(key), problem, "Use the file as 'shop' wrote it.");
    }

    /** Its decisions on a problem's own steps. What it lacks is at rest, and a note names what the problem lacks. */
    Plan fittedTo(PlanningProblem network, Consumer<String> notes) {
        DecisionSlots slots = new DecisionSlots(network);
        Set<String> known = slots.items(Plan.idle(network)).stream()
                .map(Schedule.Item::object)
                .collect(Collectors.toSet());
        List<Schedule.Item> decided =
                items.stream().filter(item -> slots.of(item).isPresent()).toList();
        if (decided.isEmpty()) {
            throw new InvalidInputException(
                    named,
                    "The plan to start from decides nothing that this watercourse has.",
                    "Start from a plan of the same watercourse.");
        }
        network.watercourse().plants().forEach(plant -> known.add(plant.name()));
        List<String> unknown = items.stream()
                .filter(item -> item.quantity() == Quantity.DISCHARGE && !known.contains(item.object()))
                .map(item -> "'" + item.object() + "'")
                .toList();
        if (!unknown.isEmpty()) {
            notes.accept("The plan to start from has " + String.join(", ", unknown) + ", which the watercourse lacks.");
        }
        return TruePhysicsReplayer.decisions(
                network, new Schedule(network.time(), network.tree(), 0, picked(decided, stepsFor(network.time()))));
    }

    private static List<Schedule.Item> picked(List<Schedule.Item> items, int[] positions) {
        return items.stream()
                .map(item -> new Schedule.Item(
                        item.object(), item.quantity(), Series.generate(positions.length, step -> item.values()
                                .at(positions[step]))))
                .toList();
    }

    /** For each step, this plan's step at its middle. After this plan's end, its last day repeats. */
    private int[] stepsFor(TimeGrid time) {
        double offset = TimeGrid.hoursOf(Duration.between(start, time.startOf(0).toInstant()));
        double end = ends[ends.length - 1];
        if (offset >= end + DAY || offset + time.hoursBefore(time.steps()) <= 0) {
            throw new InvalidInputException(
                    named,
                    "The plan to start from covers " + Numbers.brief(end) + " hours from " + start
                            + ", far from this horizon.",
                    "Start from a recent plan, or from none.");
        }
        return IntStream.range(0, time.steps())
                .map(step -> {
                    double middle = offset + time.hoursBefore(step) + time.hours(step) / 2;
                    int found = Arrays.binarySearch(ends, middle < end ? middle : end - DAY + (middle - end) % DAY);
                    return Math.min(ends.length - 1, found < 0 ? -found - 1 : found + 1);
                })
                .toArray();
    }
}
