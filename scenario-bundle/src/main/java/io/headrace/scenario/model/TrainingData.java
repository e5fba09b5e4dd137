package io.headrace.scenario.model;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.RunContext;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.SeasonalProfile;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * What a model is fitted to.
 *
 * @param series for each variable, the observations that the fit may see
 * @param notes takes what the user should know about the fit
 */
public record TrainingData(
        List<Variable> variables, List<ObservedSeries> series, RunContext context, Consumer<String> notes) {
    public static final Parameter<Boolean> YEARLY = Parameter.flag(
                    "yearly", "Whether the mean and spread follow the time of year, which takes a year of history.")
            .withDefault(true);
    public static final Parameter<Boolean> LOOK_AHEAD = Parameter.flag(
                    "look_ahead", "Whether observations after the start of the horizon are used for the fit too.")
            .withDefault(false);

    public Parameters parameters() {
        return context.parameters();
    }

    public ModelPeriods periods() {
        return series.get(0).periods();
    }

    /** The same fit on some of the variables, or on adjusted series. */
    public TrainingData of(List<Variable> some, List<ObservedSeries> theirSeries) {
        return new TrainingData(some, theirSeries, context, notes);
    }

    /**
     * Refuses a history that is too short.
     *
     * @param purpose follows "too short for"
     */
    public void requireLength(Object name, int usable, int needed, String purpose) {
        if (usable < needed) {
            throw new InvalidInputException(
                    parameters().location(),
                    "The history of '%s' is too short for %s: it has %s usable steps of %s, and needs %s."
                            .formatted(
                                    name,
                                    purpose,
                                    Math.max(0, usable),
                                    ModelPeriods.shown(periods().step()),
                                    needed),
                    "Give a longer history or a simpler model.");
        }
    }

    /** Whether a series gets a yearly curve. It is refused if it should, but does not cover the year. */
    public boolean isYearly(Object name, ObservedSeries observed) {
        if (parameters().get(YEARLY)) {
            SeasonalProfile.uncoveredDate(observed).ifPresent(date -> {
                throw new InvalidInputException(
                        parameters().location(),
                        "The history of '%s' is too short for a yearly season: it has nothing around %s."
                                .formatted(
                                        name,
                                        DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH)
                                                .format(date)),
                        "Give at least a whole year, or write 'yearly: false'.");
            });
        }
        return parameters().get(YEARLY);
    }
}
