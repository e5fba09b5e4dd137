package io.headrace.scenario.model;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.History;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.VariableHistories;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The observations of one step, on its model's periods.
 *
 * @param usable what a fit may see
 * @param latest what the paths continue from, which is nothing without {@link #FROM_LATEST}
 */
public record ModelObservations(
        VariableHistories past, ModelPeriods periods, List<ObservedSeries> usable, List<ObservedSeries> latest) {
    public static final Parameter<Duration> STEP = Parameter.duration(
            "step", "The model's own step; if left out the study's, or the history's where that is longer.");
    public static final Parameter<Boolean> FROM_LATEST = Parameter.flag(
                    "from_latest", "Whether the paths continue from the latest observations, or start as in any year.")
            .withDefault(true);

    private static final long MOST_PERIODS = 5_000_000;
    private static final int FEW_YEARS = 5;
    private static final int LEAST_OBSERVATIONS = 10;

    public static ModelObservations of(
            VariableHistories past, ModelPeriods periods, Parameters parameters, TimeGrid time) {
        Instant earliest = past.histories().stream()
                .map(history -> history.startOf(0))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        if (periods.step().toSeconds() < 60
                || Duration.between(earliest, time.end().toInstant()).abs().dividedBy(periods.step()) > MOST_PERIODS) {
            throw new InvalidInputException(
                    parameters.locationOf(STEP),
                    "Steps of %s s are too short for a model of this history and horizon."
                            .formatted(periods.step().toSeconds()),
                    "Give a longer 'step'.");
        }
        List<ObservedSeries> all = past.on(periods);
        List<ObservedSeries> before =
                all.stream().map(series -> series.before(0)).toList();
        return new ModelObservations(
                past,
                periods,
                parameters.get(TrainingData.LOOK_AHEAD) ? all : before,
                parameters.get(FROM_LATEST) ? before : Collections.nCopies(all.size(), ObservedSeries.none(periods)));
    }

    /** Refuses a history with too little for any model. */
    public void requireObservations(Parameters parameters) {
        for (int i = 0; i < usable.size(); i++) {
            if (usable.get(i).count() < LEAST_OBSERVATIONS) {
                throw new InvalidInputException(
                        parameters.location(),
                        "The history of '%s' is too short: it has %s steps of %s%s."
                                .formatted(
                                        past.variables().get(i),
                                        usable.get(i).count(),
                                        ModelPeriods.shown(periods.step()),
                                        isCut(i, parameters) ? " before the horizon starts" : ""),
                        isCut(i, parameters)
                                ? "Start later, or write 'look_ahead: true' to fit to later observations too."
                                : "Give a longer history.");
            }
        }
    }

    private boolean isCut(int variable, Parameters parameters) {
        History history = past.histories().get(variable);
        return !parameters.get(TrainingData.LOOK_AHEAD)
                && history.startOf(history.size()).isAfter(periods.startOf(1).toInstant());
    }

    /** What the user should know about the observations that a fit has. */
    public List<String> fitNotes(Parameters parameters) {
        List<String> notes = new ArrayList<>();
        noteFor(
                i -> isCut(i, parameters),
                "Observations of %s after the start of the horizon are left out of the fit.",
                notes);
        noteFor(
                i -> parameters.get(TrainingData.YEARLY) && usable.get(i).count() < FEW_YEARS * periods.perYear(),
                "With under five years of %s, the season is uncertain and the spread between years is understated.",
                notes);
        return notes;
    }

    /** What the user should know about how the paths start, and about their resolution. */
    public List<String> pathNotes(Parameters parameters, TimeGrid time) {
        List<String> notes = new ArrayList<>();
        noteFor(
                i -> parameters.get(FROM_LATEST)
                        && !latest.get(i).has(-1)
                        && !latest.get(i).has(-2),
                "The latest observations of %s are from well before the start, or there are none. The paths are simulated across the gap.",
                notes);
        if (IntStream.range(0, time.steps()).anyMatch(step -> time.hours(step) < TimeGrid.hoursOf(periods.step()))) {
            notes.add(
                    "The model works in steps of %s, so the paths are flat within those. Series of different resolutions can each have a step, joined by 'combine'."
                            .formatted(ModelPeriods.shown(periods.step())));
        }
        return notes;
    }

    private void noteFor(IntPredicate applies, String note, List<String> notes) {
        String names = IntStream.range(0, usable.size())
                .filter(applies)
                .mapToObj(i -> "'" + past.variables().get(i) + "'")
                .collect(Collectors.joining(", "));
        if (!names.isEmpty()) {
            notes.add(note.replace("%s", names));
        }
    }
}
