package io.headrace.scenario.today;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.History;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.Modelled;
import io.headrace.api.step.StepInput;
import io.headrace.scenario.draw.HistoricalYears;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** An earlier step's paths for the first part of a horizon, with which longer paths begin. */
final class ShortForecast {
    static final Parameter<String> CONTINUES =
            Parameter.text("continues", "The id of an earlier step whose shorter paths these begin with.");
    static final Parameter<Duration> FADE = Parameter.duration(
                    "fade", "After those paths, their distance from the model's halves in this time.")
            .withDefault(Duration.ofDays(14));

    private final TimeGrid time;
    private final ScenarioTree members;
    private final TimeGrid covered;
    private final int steps;
    private final double halfLife;

    /** Throws an {@link InvalidInputException} if there are no such paths, or they do not fit. */
    ShortForecast(StepInput input, Parameters step, List<Variable> variables) {
        time = input.time();
        String id = step.get(CONTINUES);
        List<Modelled> trees = input.modelled().stream()
                .filter(model -> model.product() instanceof ScenarioTree)
                .toList();
        Modelled found = trees.stream()
                .filter(model -> model.step().equals(id))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        step.locationOf(CONTINUES),
                        "No earlier step '" + id + "' makes paths.",
                        Suggestions.forUnknown(
                                id, trees.stream().map(Modelled::step).toList())));
        members = (ScenarioTree) found.product();
        covered = found.time();
        steps = IntStream.rangeClosed(1, time.steps())
                .filter(edge -> time.epochMillisOf(edge) == covered.epochMillisOf(covered.steps()))
                .findFirst()
                .orElse(0);
        halfLife = TimeGrid.hoursOf(step.get(FADE));
        if (steps == 0 || covered.epochMillisOf(0) > time.epochMillisOf(0)) {
            throw new InvalidInputException(
                    step.locationOf(CONTINUES),
                    "The paths of '%s' have %s.".formatted(id, covered),
                    "They must cover this step's start, and end where one of its steps does.");
        }
        members.variables().stream()
                .filter(variable -> !variables.contains(variable))
                .findFirst()
                .ifPresent(variable -> {
                    throw new InvalidInputException(
                            step.locationOf(CONTINUES),
                            "'%s' has '%s', which this step cannot continue.".formatted(id, variable),
                            "Give this step a history of it.");
                });
    }

    int members() {
        return members.scenarioCount();
    }

    /** Equally likely members take turns, so that a multiple of their number has each as often. */
    List<Series> continued(List<Variable> variables, List<Series> values, int path, SplittableRandom random) {
        Scenario member = members.scenario(path % members());
        if (members.scenarios().stream().anyMatch(other -> Math.abs(other.probability() * members() - 1) > 1e-6)) {
            double left = random.nextDouble();
            for (int index = 0; index < members() && left >= 0; index++) {
                member = members.scenario(index);
                left -= member.probability();
            }
        }
        List<Series> joined = new ArrayList<>(values);
        for (int index = 0; index < members.variables().size(); index++) {
            Variable variable = members.variables().get(index);
            Series own = values.get(variables.indexOf(variable));
            Series first = History.of(covered, member.values().get(index)).means(time);
            Series left = Series.generate(
                    time.steps(),
                    step -> step < steps || halfLife == 0
                            ? 0
                            : Math.pow(0.5, (time.hoursBefore(step + 1) - time.hoursBefore(steps)) / halfLife));
            Series later = HistoricalYears.moved(
                    Series.generate(time.steps(), own::at), own.at(steps - 1), first.at(steps - 1), variable, left);
            joined.set(
                    variables.indexOf(variable),
                    Series.generate(time.steps(), step -> step < steps ? first.at(step) : later.at(step)));
        }
        return joined;
    }
}
