package io.headrace.hydraulics.sources;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.Modelled;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StepDefinition;
import io.headrace.hydraulics.network.StepConditions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The source of each price, inflow and load in one step: an earlier step, or else the study. Not thread-safe. */
public final class SeriesSources {
    /** So many paths show what size a variable has. */
    private static final int MOST_PATHS = 50;

    private final StepInput input;
    private final Watercourse watercourse;
    private final Map<Variable, SeriesOrigin> sources = new LinkedHashMap<>();
    private final List<Fault> warnings = new ArrayList<>();

    private record SeriesOrigin(String step, Variable setter, Supplier<DoubleStream> values) {}

    private SeriesSources(StepInput input) {
        this.input = input;
        watercourse = input.watercourse();
    }

    /** For a step that takes no paths. */
    public static SeriesSources ofStudy(StepInput input) {
        return new SeriesSources(input);
    }

    /** For a step that runs on one of its input's trees, lattices or fitted models. */
    public static SeriesSources of(StepInput input, Product paths) {
        SeriesSources found = new SeriesSources(input);
        found.take(
                new Modelled(input.makerOf(paths), input.time(), paths), StepConditions.variables(input.watercourse()));
        return found;
    }

    /** The same, {@link #checked(Intent) checked} by whether the step's {@code from} names them. */
    public static SeriesSources checked(StepInput input, Product paths, Parameters step) {
        return of(input, paths).checked(Intent.of(input, paths, step));
    }

    /** Notes that those of some variables which a model sets come from it. */
    void take(Modelled model, Collection<Variable> variables) {
        // A fitted model draws its path once, however many variables are looked at.
        Product paths = model.product() instanceof ScenarioSource source ? source.sample(0, 1) : model.product();
        List<Variable> set = new Modelled(model.step(), model.time(), paths).variables();
        for (Variable variable : variables) {
            int position = variable.positionIn(set, watercourse);
            if (position >= 0) {
                sources.put(
                        variable,
                        new SeriesOrigin(model.step(), set.get(position), () -> values(paths, set.get(position))));
            }
        }
    }

    /** Notes that some inflows follow an autoregression of the step's input. */
    public SeriesSources following(InflowAutoregression model, Collection<Variable> inflows) {
        inflows.forEach(inflow ->
                sources.put(inflow, new SeriesOrigin(input.makerOf(model), inflow, () -> model.stages().stream()
                        .mapToDouble(stage -> stage.means().at(model.variables().indexOf(inflow))))));
        return this;
    }

    private static DoubleStream values(Product product, Variable variable) {
        if (product instanceof Lattice lattice) {
            return lattice.stages().stream()
                    .flatMap(stage -> Stream.concat(
                            stage.states().stream(), stage.outcomes().stream().map(Lattice.Outcome::values)))
                    .flatMap(set -> Stream.ofNullable(set.get(variable)))
                    .mapToDouble(value -> value);
        }
        ScenarioTree tree = (ScenarioTree) product;
        int position = tree.variables().indexOf(variable);
        return tree.scenarios().stream()
                .limit(MOST_PATHS)
                .flatMapToDouble(path -> path.values().get(position).stream());
    }

    /** Values that a variable takes, or none if nothing gives it. */
    public DoubleStream values(Variable variable) {
        SeriesOrigin source = sources.get(variable);
        return source != null
                ? source.values.get()
                : StepConditions.ownSeries(watercourse, variable).stream().flatMapToDouble(Series::stream);
    }

    /** Each variable that is left to the study, with the newest step that modelled it on this grid, or on another. */
    Map<Variable, Modelled> unused(boolean onThisGrid) {
        Map<Variable, Modelled> unused = new LinkedHashMap<>();
        for (Modelled model : input.modelled()) {
            List<Variable> set = model.time().hasSameSteps(input.time()) == onThisGrid ? model.variables() : List.of();
            StepConditions.variables(watercourse).stream()
                    .filter(variable -> !sources.containsKey(variable) && variable.positionIn(set, watercourse) >= 0)
                    .forEach(variable -> unused.put(variable, model));
        }
        return unused;
    }

    /** How far a step can be taken to mean the study's series, where an earlier step has modelled the same. */
    public enum Intent {
        /** It takes no paths, or 'from' names those that it takes. */
        CHOSEN,
        /** It takes the newest paths, which may be of another experiment. */
        NEWEST_PATHS,
        /** It takes the newest lattice, which may have left the variable to an autoregression. */
        NEWEST_LATTICE;

        /** That of a step which runs on a product of its input. */
        public static Intent of(StepInput input, Product paths, Parameters step) {
            if (step.get(StepDefinition.FROM).contains(input.makerOf(paths))) {
                return CHOSEN;
            }
            return paths instanceof Lattice ? NEWEST_LATTICE : NEWEST_PATHS;
        }
    }

    /** Throws an {@link InvalidInputException} where the step would surely drop a modelled variable, and warns where it may. */
    public SeriesSources checked(Intent intent) {
        List<Fault> faults = new ArrayList<>();
        unused(true).forEach((variable, model) -> {
            Fault dropped = new Fault(
                    Location.NOWHERE,
                    "'%s' was modelled by '%s', but this step would run on %s."
                            .formatted(
                                    variable,
                                    model.step(),
                                    variable.isUnstatedIn(watercourse) ? "an inflow of 0" : "the study's series"),
                    remedy(intent, variable));
            if (variable.isUnstatedIn(watercourse) || intent == Intent.NEWEST_LATTICE) {
                faults.add(dropped);
            } else if (intent == Intent.NEWEST_PATHS) {
                warnings.add(dropped);
            }
        });
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        unused(false).forEach((variable, model) -> {
            if (variable.isUnstatedIn(watercourse)) {
                warnings.add(new Fault(
                        Location.NOWHERE,
                        "'%s' was modelled by '%s' on another time grid, and is 0 here."
                                .formatted(variable, model.step()),
                        "Give the reservoir an 'inflow' for this step's time, even if it is 0."));
            }
        });
        Stream.of(Variable.PRICE, Variable.LOAD).forEach(this::checkLevelling);
        return this;
    }

    private static String remedy(Intent intent, Variable variable) {
        String own =
                "give the study that series" + (variable.kind() == Variable.Kind.INFLOW ? ", even if it is 0" : "");
        return switch (intent) {
            case CHOSEN -> "Name in 'from' a step whose paths or lattice have it, or " + own + ".";
            case NEWEST_PATHS ->
                "Join the paths with a 'combine' step. To do without, name this step's paths in 'from' and " + own
                        + ".";
            case NEWEST_LATTICE ->
                "Keep it in the lattice, as 'inflow: independent' does. To do without, name the lattice in 'from' and "
                        + own + ".";
        };
    }

    /** One price or load for several areas wipes out what the study says of their differences. */
    private void checkLevelling(Variable general) {
        List<Variable> reached = sources.entrySet().stream()
                .filter(entry -> entry.getValue().setter.equals(general))
                .map(Map.Entry::getKey)
                .toList();
        long different = reached.stream()
                .map(variable -> StepConditions.ownSeries(watercourse, variable)
                        .map(own -> Series.generate(input.time().steps(), own::at)))
                .distinct()
                .count();
        if (different > 1) {
            warnings.add(new Fault(
                    Location.NOWHERE,
                    "The '%s' of '%s' replaces %ss that differ, in the areas %s."
                            .formatted(
                                    general,
                                    Objects.requireNonNull(sources.get(reached.get(0))).step,
                                    general,
                                    reached.stream()
                                            .map(variable -> "'" + variable.object() + "'")
                                            .collect(Collectors.joining(", "))),
                    "Give each area its own under 'area_" + general + "'."));
        }
    }

    /** Says where each series comes from, and adds the warnings of {@link #checked(Intent)}. */
    public void addTo(StepResult.Builder result) {
        Map<String, List<String>> bySource = new LinkedHashMap<>();
        for (Variable variable : StepConditions.variables(watercourse)) {
            SeriesOrigin source = sources.get(variable);
            boolean given = variable.kind() == Variable.Kind.INFLOW
                    || values(variable).anyMatch(value -> value != 0 || variable.kind() != Variable.Kind.LOAD);
            if (source != null || given) {
                bySource.computeIfAbsent(
                                source != null
                                        ? "From '" + source.step + "'"
                                        : variable.isUnstatedIn(watercourse) ? "Not given, and so 0" : "From the study",
                                key -> new ArrayList<>())
                        .add(variable.toString());
            }
        }
        if (!bySource.isEmpty()) {
            result.note(bySource.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + String.join(", ", entry.getValue()) + ".")
                    .collect(Collectors.joining(" ")));
        }
        warnings.forEach(result::warning);
    }
}
