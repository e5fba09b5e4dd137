package io.headrace.sddp.model;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.DemandCheck;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.strategy.MarkovChain;
import io.headrace.hydraulics.strategy.MarkovStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A lattice and the autoregressive inflows, as one watercourse sees them. */
public final class StageUncertainty {
    private final TimeGrid time;
    private final Watercourse watercourse;
    private final MarkovChain chain;
    private final AutoregressiveInflows inflows;
    private final Set<Variable> set;
    /** By stage, state and outcome, without the autoregression. */
    private final StepConditions[][][] conditions;

    /** Throws an {@link InvalidInputException} for a lattice that does not fit. */
    public StageUncertainty(TimeGrid time, Watercourse watercourse, MarkovChain chain, AutoregressiveInflows inflows) {
        this.time = time;
        this.watercourse = watercourse;
        this.chain = chain;
        this.inflows = inflows;
        set = Set.copyOf(chain.variables());
        refuseMisfit();
        Map<Variable, List<Variable>> setters = StepConditions.variables(watercourse).stream()
                .collect(Collectors.toMap(variable -> variable, variable -> variable.setters(watercourse)));
        conditions = new StepConditions[time.steps()][][];
        Arrays.setAll(conditions, stage -> IntStream.range(0, chain.states(stage))
                .mapToObj(state -> IntStream.range(0, chain.outcomes(stage))
                        .mapToObj(outcome -> StepConditions.of(watercourse, variable -> chain.find(
                                        stage, state, outcome, Objects.requireNonNull(setters.get(variable)))
                                .orElseGet(() -> own(variable, stage))))
                        .toArray(StepConditions[]::new))
                .toArray(StepConditions[][]::new));
    }

    private void refuseMisfit() {
        List<Fault> faults = new ArrayList<>(DemandCheck.faults(watercourse, chain.variables(), Location.NOWHERE));
        if (chain.stages() != time.steps()) {
            faults.add(new Fault(
                    Location.NOWHERE,
                    "The lattice has %s stages, and the time grid %s steps.".formatted(chain.stages(), time.steps()),
                    "Make the lattice on this step's grid."));
        }
        for (Variable variable : chain.variables()) {
            List<String> names = StepConditions.objects(watercourse, variable.kind());
            if (!variable.object().isEmpty() && !names.contains(variable.object())) {
                faults.add(new Fault(
                        Location.NOWHERE,
                        "The lattice sets %s, but the watercourse has no '%s'.".formatted(variable, variable.object()),
                        Suggestions.forUnknown(variable.object(), names)));
            }
        }
        watercourse.limits().stream()
                .filter(limit -> limit.orInflow()
                        && IntStream.range(0, watercourse.reservoirs().size()).anyMatch(inflows::follows))
                .forEach(limit -> faults.add(new Fault(
                        Location.NOWHERE,
                        "'min_flow_or_inflow' on '" + limit.name()
                                + "' is not convex in an inflow that follows an autoregression, so no cut can bound it.",
                        "Let the lattice set the inflows, with 'inflow: joint' or 'inflow: independent'.")));
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }

    private double own(Variable variable, int stage) {
        Series series = StepConditions.ownSeries(watercourse, variable).orElse(null);
        if (series == null && variable.setters(watercourse).stream().anyMatch(set::contains)) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "Neither the lattice nor the study has '%s' for step %s.".formatted(variable, stage + 1),
                    "Set it in every stage, or in the study.");
        }
        return series == null ? Double.NaN : series.at(stage);
    }

    public MarkovChain chain() {
        return chain;
    }

    public AutoregressiveInflows inflows() {
        return inflows;
    }

    /** Each state's outcomes by price and then by inflow, so that one solve is a good start for the next. */
    List<StageRealisation> branches(int stage) {
        List<StageRealisation> branches = new ArrayList<>();
        for (int state = 0; state < chain.states(stage); state++) {
            Map<StepConditions, Double> chances = new LinkedHashMap<>();
            for (int outcome : chain.possibleOutcomes(stage).toArray()) {
                for (int noise = 0; chain.isPossible(stage, state) && noise < inflows.outcomes(); noise++) {
                    chances.merge(
                            withNoise(conditions[stage][state][outcome], stage, noise),
                            chain.outcomeProbability(stage, outcome) / inflows.outcomes(),
                            Double::sum);
                }
            }
            for (Map.Entry<StepConditions, Double> entry : chances.entrySet()) {
                branches.add(new StageRealisation(
                        state,
                        entry.getValue(),
                        entry.getKey(),
                        mostMadeUp(stage, entry.getKey().inflows())));
            }
        }
        branches.sort(Comparator.comparingInt(StageRealisation::state)
                .thenComparingDouble(branch -> branch.conditions().leadingPrice())
                .thenComparingDouble(
                        branch -> branch.conditions().inflows().stream().sum()));
        return List.copyOf(branches);
    }

    private StepConditions withNoise(StepConditions known, int stage, int noise) {
        return known.withInflows(Series.generate(
                known.inflows().size(),
                reservoir -> inflows.follows(reservoir)
                        ? inflows.fresh(stage, reservoir, noise)
                        : known.inflows().at(reservoir)));
    }

    private Series mostMadeUp(int stage, Series fresh) {
        return Series.generate(
                fresh.size(),
                reservoir -> inflows.follows(reservoir)
                        ? Math.max(0, -fresh.at(reservoir) - inflows.lowestCarry(stage, reservoir))
                                * time.volumePerFlow(stage)
                        : 0);
    }

    /** The variables that tell states apart in some stage, beside the leading price. */
    public List<Variable> signals() {
        StepConditions any = conditions[0][0][0];
        int leading = IntStream.range(0, any.prices().size())
                .filter(area -> Double.isFinite(any.prices().at(area)))
                .findFirst()
                .orElse(-1);
        List<Variable> signals = new ArrayList<>();
        for (Variable.Kind kind : Variable.Kind.values()) {
            List<String> objects = StepConditions.objects(watercourse, kind);
            for (int index = 0; index < objects.size(); index++) {
                Variable variable = new Variable(kind, objects.get(index));
                boolean taken = (kind == Variable.Kind.PRICE && index == leading)
                        || (kind == Variable.Kind.INFLOW && inflows.follows(index));
                if (!taken
                        && IntStream.range(0, time.steps())
                                .anyMatch(stage -> marks(stage, variable).stream()
                                                .distinct()
                                                .count()
                                        > 1)) {
                    signals.add(variable);
                }
            }
        }
        return signals;
    }

    public MarkovStates states(int stage, List<Variable> signals) {
        return new MarkovStates(
                chain.probabilities(stage),
                chain.stateValues(stage, (state, outcome) -> conditions[stage][state][outcome].leadingPrice()),
                signals.stream().map(signal -> marks(stage, signal)).toList());
    }

    private Series marks(int stage, Variable variable) {
        int index = StepConditions.objects(watercourse, variable.kind()).indexOf(variable.object());
        return chain.stateValues(stage, (state, outcome) -> conditions[stage][state][outcome]
                .all(variable.kind())
                .at(index));
    }
}
