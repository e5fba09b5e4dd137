package io.headrace.sddp;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.policy.Segment;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.convex.ReferenceHeads;
import io.headrace.hydraulics.convex.Simplifications;
import io.headrace.hydraulics.network.DerivedPowerCurve;
import io.headrace.hydraulics.network.EnergyValues;
import io.headrace.hydraulics.network.LinearFeatures;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.hydraulics.sources.SeriesSources;
import io.headrace.hydraulics.strategy.MarkovChain;
import io.headrace.hydraulics.strategy.RiverTraits;
import io.headrace.hydraulics.strategy.StageCalendar;
import io.headrace.sddp.cuts.StageValueFunctions;
import io.headrace.sddp.cuts.TrialVolumes;
import io.headrace.sddp.model.AutoregressiveInflows;
import io.headrace.sddp.model.HeadModel;
import io.headrace.sddp.model.ModelFingerprint;
import io.headrace.sddp.model.SddpModel;
import io.headrace.sddp.model.SddpModelFactory;
import io.headrace.sddp.model.StageUncertainty;
import io.headrace.sddp.model.ThresholdRules;
import io.headrace.sddp.policy.CutFile;
import io.headrace.sddp.policy.CutPolicy;
import io.headrace.sddp.policy.CutProvenance;
import io.headrace.sddp.risk.RiskMeasure;
import io.headrace.sddp.stage.StageFailure;
import io.headrace.sddp.training.FirstCuts;
import io.headrace.sddp.training.HeadSearch;
import io.headrace.sddp.training.TrainingState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a step asks for, as a model and a strategy that has no cuts yet. */
final class SddpProblem {
    private final Parameters given;
    private final Set<Variable> autoregressive;
    private final AutoregressiveInflows inflows;
    private final SddpModel model;
    private final FirstCuts firstCuts;
    private final CutPolicy blank;
    private final Optional<CutPolicy> saved;
    private final InputReview review;

    SddpProblem(StepInput input, RunContext context) {
        given = context.parameters();
        saved = given.find(SddpKeys.CONTINUE_FROM).map(CutFile::read).or(() -> context.relaxedResult()
                .flatMap(result -> result.product(CutPolicy.class)));
        TimeGrid time = input.time();
        boolean cyclic = given.get(SddpKeys.CYCLIC);
        // Cuts of formats 1 and 2 bound the model with the curves that they hold.
        Map<String, PowerCurve> curves = saved.map(CutPolicy::derivedCurves).orElse(Map.of());
        Watercourse watercourse = DerivedPowerCurve.apply(curves, EnergyValues.resolved(time, input.watercourse()));
        MarkovChain chain = new MarkovChain(input.get(Lattice.class), cyclic);
        autoregressive = autoregressive(input, chain);
        inflows = autoregressive.isEmpty()
                ? AutoregressiveInflows.none(time, watercourse)
                : new AutoregressiveInflows(
                        input.get(InflowAutoregression.class),
                        watercourse,
                        autoregressive,
                        given.get(SddpKeys.OUTCOMES),
                        cyclic);
        StageUncertainty uncertainty = new StageUncertainty(time, watercourse, chain, inflows);
        review = new InputReview(input, sources(input));
        MeanCvar risk = SddpKeys.RISK.read(given);
        SddpModel fixed = SddpModelFactory.of(
                time, watercourse, uncertainty, Segment.read(given), SddpKeys.thresholds(given), RiskMeasure.of(risk));
        model = fixed.with(heads(fixed, uncertainty, context));
        firstCuts = new FirstCuts(model, uncertainty, SddpKeys.isMultiCut(given));
        blank = new CutPolicy(
                model.space(),
                new CutProvenance(
                        CutProvenance.waterways(watercourse),
                        ModelFingerprint.of(model, risk),
                        RiverTraits.of(input.watercourse())),
                new StageCalendar(time, cyclic),
                model.segments(),
                curves,
                model.heads(),
                risk,
                model.scales(),
                firstCuts.signals(),
                firstCuts.shape(),
                TrialVolumes.none(model.space().maxVolumes(), time.steps() + 1),
                false);
    }

    private HeadModel heads(SddpModel fixed, StageUncertainty uncertainty, RunContext context) {
        if (saved.isPresent()) {
            CutPolicy cuts = saved.get();
            // Cuts for other stages or reservoirs are refused later, by their fingerprint.
            return cuts.space().reservoirs().equals(fixed.space().reservoirs())
                            && cuts.edges().size() == fixed.stages() + 1
                    ? cuts.heads()
                    : fixed.heads();
        }
        if (given.get(SddpKeys.HEAD).equals("fixed")
                || !new ReferenceHeads(fixed.network(), fixed.heads().levels()).varies()) {
            return fixed.heads();
        }
        try {
            return new HeadSearch(
                            SddpKeys.options(given, fixed.time()),
                            context,
                            trial -> new FirstCuts(trial, uncertainty, false))
                    .run(fixed);
        } catch (StageFailure failure) {
            throw new StepFailedException(
                    failure.getMessage() + " That was while the heads were sought, which 'head: fixed' leaves out.",
                    failure);
        }
    }

    private SeriesSources sources(StepInput input) {
        Lattice lattice = input.get(Lattice.class);
        SeriesSources sources = SeriesSources.of(input, lattice);
        input.find(InflowAutoregression.class).ifPresent(fitted -> sources.following(fitted, autoregressive));
        return sources.checked(
                given.has(SddpKeys.AUTOREGRESSION)
                        ? SeriesSources.Intent.CHOSEN
                        : SeriesSources.Intent.of(input, lattice, given));
    }

    private Set<Variable> autoregressive(StepInput input, MarkovChain chain) {
        Optional<InflowAutoregression> fitted = input.find(InflowAutoregression.class);
        Optional<Boolean> wanted = given.find(SddpKeys.AUTOREGRESSION);
        List<Variable> inLattice = chain.variables();
        Set<Variable> used = fitted.stream()
                .flatMap(model -> model.variables().stream())
                .filter(variable -> wanted.orElse(!inLattice.contains(variable)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (used.isEmpty() && wanted.orElse(false)) {
            throw refusal(
                    SddpKeys.AUTOREGRESSION,
                    "No earlier model has an inflow.",
                    "Give the 'seasonal-ar' step an 'inflow'.");
        } else if (used.isEmpty() && given.has(SddpKeys.OUTCOMES)) {
            throw refusal(
                    SddpKeys.OUTCOMES,
                    "'outcomes' has no effect, since no inflow follows an autoregression.",
                    "Remove it, or add 'autoregression: true'.");
        } else if (!used.isEmpty() && !fitted.orElseThrow().time().hasSameSteps(input.time())) {
            throw refusal(
                    SddpKeys.AUTOREGRESSION,
                    "The inflow model has %s, and this step has %s."
                            .formatted(fitted.orElseThrow().time(), input.time()),
                    "Fit it on this step's 'time' with a 'step' of the same length, or add 'autoregression: false'.");
        }
        List<String> names = StepConditions.objects(input.watercourse(), Variable.Kind.INFLOW);
        for (Variable variable : used) {
            if (!names.contains(variable.object())) {
                throw refusal(
                        SddpKeys.AUTOREGRESSION,
                        "The inflow model has a reservoir '" + variable.object() + "', which this step lacks.",
                        Suggestions.forUnknown(variable.object(), names));
            }
        }
        return used;
    }

    private InvalidInputException refusal(Parameter<?> key, String problem, String remedy) {
        return new InvalidInputException(given.locationOf(key), problem, remedy);
    }

    SddpModel model() {
        return model;
    }

    AutoregressiveInflows inflows() {
        return inflows;
    }

    FirstCuts firstCuts() {
        return firstCuts;
    }

    CutPolicy blank() {
        return blank;
    }

    /** The cuts to train further, if there are any. They bound only the model that they were made for, and restrictions of it. */
    Optional<TrainingState> savedCuts() {
        return this.saved.map(saved -> {
            if ((given.has(SddpKeys.CONTINUE_FROM)
                            && !saved.origin().model().equals(blank.origin().model()))
                    || saved.edges().size() != blank.edges().size()) {
                throw refusal(
                        SddpKeys.CONTINUE_FROM,
                        "The cuts were trained on other data or with another risk, threshold or segments, so they need not bound this problem.",
                        "Only start volumes, past flows and the first transition may differ. Train afresh, or use them as they are with 'file'.");
            }
            List<StageValueFunctions> edges = IntStream.range(0, saved.edges().size())
                    .mapToObj(index -> {
                        StageValueFunctions own = blank.edges().get(index);
                        StageValueFunctions old = saved.edges().get(index);
                        if (old.parts().size() != own.parts().size()
                                || !Arrays.equals(old.valueFunctionOf(), own.valueFunctionOf())
                                || old.valueFunctions().size()
                                        != own.valueFunctions().size()) {
                            throw refusal(
                                    SddpKeys.CONTINUE_FROM,
                                    "The saved cuts are not of the kind 'cuts: " + given.get(SddpKeys.CUTS) + "'.",
                                    "Go on with the kind that they were trained with.");
                        }
                        return own.with(old.valueFunctions(), old.parts());
                    })
                    .toList();
            return new TrainingState(edges, saved.trials(), List.of());
        });
    }

    /** Adds what the user should know of how the study was modelled. */
    void addTo(StepResult.Builder result) {
        notes().forEach(result::note);
        simplifications().addTo(result);
        review.addToWaterValues(result, model.isCyclic());
        review.addRelaxedCrestsTo(result);
    }

    private Simplifications simplifications() {
        PlanningProblem network = model.network();
        Simplifications listed = Simplifications.of(network, model.heads().levels());
        blank.derivedCurves()
                .keySet()
                .forEach(plant -> listed.add(
                        "plant", plant, "units", "Replaced by the concave curve that the saved cuts were made with."));
        model.watercourse().plants().stream()
                .filter(Plant::hasReleaseThreshold)
                .forEach(plant -> listed.add(
                        "plant",
                        plant.name(),
                        "release_threshold",
                        "Taken as 'threshold: " + given.get(SddpKeys.THRESHOLD) + "'."));
        for (OperatingRule rule : network.rules()) {
            Limit limit = rule.limit();
            if (rule.isRamp() && !limit.terms().get(0).measure().isStoredWater()) {
                boolean carried = model.space().carried().stream()
                        .anyMatch(entry -> entry.ruleIn(network).equals(Optional.of(rule)));
                listed.add(
                        "limit",
                        limit.name(),
                        limit.bound().key(),
                        carried
                                ? "Held between the stages' means. A plan that ends on the cuts takes it as not binding after its end."
                                : "Left out, since a stage is long enough for any change.");
            }
        }
        return listed;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!model.heads().isFixed()) {
            notes.add(
                    "The bound holds for a model whose heads are straight lines around the policy's mean levels, and not for the true physics. 'simulate' shows what the cuts earn there.");
        }
        if (!autoregressive.isEmpty()) {
            notes.add(
                    "The inflow of %s follows the fitted autoregression, with %s outcomes in a stage, independently of the lattice."
                            .formatted(
                                    autoregressive.stream()
                                            .map(variable -> "'" + variable.object() + "'")
                                            .collect(Collectors.joining(", ")),
                                    given.get(SddpKeys.OUTCOMES)));
        }
        Watercourse watercourse = model.watercourse();
        List<Plant> restricted =
                watercourse.plants().stream().filter(Plant::hasReleaseThreshold).toList();
        ThresholdRules.ThresholdFormulation form = SddpKeys.thresholds(given).form();
        if (!restricted.isEmpty()) {
            notes.add(
                    form == ThresholdRules.ThresholdFormulation.IGNORE
                            ? "These cuts ignore the release thresholds. 'simulate' shows what they earn under them."
                            : "These cuts rest on the " + given.get(SddpKeys.THRESHOLD)
                                    + " form of the release thresholds. 'simulate' shows what they earn under the exact rule.");
        }
        restricted.stream()
                .filter(plant -> form == ThresholdRules.ThresholdFormulation.TIGHT
                        && !ThresholdRules.isSoleOutlet(plant, watercourse))
                .forEach(plant -> notes.add("Plant '" + plant.name()
                        + "' shares its reservoir with another outlet, so its auxiliary lower bound is 0."));
        if (model.isCyclic()
                && watercourse.reservoirs().stream()
                        .flatMapToDouble(lake -> lake.endValue().marginalValues().stream())
                        .anyMatch(value -> value != 0)) {
            notes.add("A cyclic run does not use the reservoirs' end_value.");
        }
        if (model.isCyclic() && !watercourse.cutSets().isEmpty()) {
            notes.add("A cyclic run does not use the study's cut_sets.");
        }
        LinearFeatures.noteOnSoftLimits(watercourse).ifPresent(notes::add);
        return notes;
    }
}
