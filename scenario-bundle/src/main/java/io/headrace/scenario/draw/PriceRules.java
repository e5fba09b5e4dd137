package io.headrace.scenario.draw;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.History;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.given.CheckedInput;
import io.headrace.scenario.given.VariableKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What any generator can do to its prices: a yearly growth (Biel, 5.2.3), and peak and off-peak prices (Analui). */
public final class PriceRules {
    private static final Parameter<Double> PEAK = Parameter.number(
            "peak", Range.POSITIVE, "What sales earn, as a factor on the price; from the price history if left out.");
    private static final Parameter<Double> OFF_PEAK = Parameter.number(
            "off_peak",
            Range.POSITIVE,
            "What pumps pay, as a factor on the price; from the price history if left out.");
    private static final Parameter<List<String>> PUMPS =
            Parameter.list("pumps", new ValueType.Text(), "The pumps that pay the off-peak price; all if left out.");

    public static final Parameter<List<Double>> GROWTH = Parameter.list(
            "price_growth",
            new ValueType.Real(new Range(-1, false, 1)),
            "The yearly growth of prices, such as 0.04, or [lowest, highest] to draw one for each path.");
    public static final Parameter<Parameters> PEAK_PRICES = Parameter.of(
            "peak_prices",
            ValueType.Group.of(PEAK, OFF_PEAK, PUMPS),
            "Turns the price into a peak price, and gives pumps an off-peak price.");

    private static final double HOURS_PER_YEAR = 8760;

    private final TimeGrid time;
    private final List<Double> growth;
    private final PeakFactors factors;
    private final List<Variable> pumps;
    private final boolean splits;

    /**
     * The rules that a step's keys ask for.
     *
     * @param history the past of the price, if the step has it
     * @throws InvalidInputException if they do not fit the variables
     */
    public PriceRules(
            Parameters parameters,
            List<Variable> variables,
            Optional<History> history,
            TimeGrid time,
            Watercourse watercourse) {
        this.time = time;
        growth = parameters.find(GROWTH).orElse(List.of(0.0));
        splits = parameters.has(PEAK_PRICES);
        Parameters peak = parameters.find(PEAK_PRICES).orElse(Parameters.NONE);
        pumps = !splits
                ? List.of()
                : peak
                        .find(PUMPS)
                        .orElse(watercourse.pumps().stream().map(Pump::name).toList())
                        .stream()
                        .map(Variable::pumpPrice)
                        .toList();

        List<Fault> faults = new ArrayList<>(VariableKeys.checkNames(pumps, watercourse, peak.locationOf(PUMPS)));
        if (growth.isEmpty() || growth.size() > 2 || growth.get(0) > growth.get(growth.size() - 1)) {
            faults.add(parameters.fault(
                    GROWTH, "'price_growth' is " + growth + ".", "Give one rate, or [lowest, highest]."));
        }
        if (parameters.has(GROWTH) && variables.stream().noneMatch(PriceRules::isPrice)) {
            faults.add(parameters.fault(
                    GROWTH, "The step has 'price_growth', but makes no price.", "Move it to the step that does."));
        }
        if (splits && !variables.contains(Variable.PRICE)) {
            faults.add(parameters.fault(
                    PEAK_PRICES,
                    "The step has 'peak_prices', but makes no 'price'.",
                    "Move it to the step that does."));
        }
        pumps.stream()
                .filter(variables::contains)
                .forEach(pump -> faults.add(parameters.fault(
                        PEAK_PRICES,
                        "'%s' is both given and derived.".formatted(pump),
                        "Name only the other pumps under 'pumps'.")));
        CheckedInput.refuse(faults);
        factors = splits ? factors(peak, history, time) : new PeakFactors(1, 1);
    }

    private static PeakFactors factors(Parameters peak, Optional<History> history, TimeGrid time) {
        if (peak.has(PEAK) && peak.has(OFF_PEAK)) {
            return new PeakFactors(peak.get(PEAK), peak.get(OFF_PEAK));
        }
        PeakFactors found = history.filter(
                        known -> IntStream.range(0, time.steps()).allMatch(step -> time.hours(step) >= 24))
                .flatMap(known -> PeakFactors.of(known, time))
                .orElseThrow(() -> new InvalidInputException(
                        peak.location(),
                        "Peak and off-peak factors can only be found from a history of hourly prices before the start, and for steps of a day or more.",
                        "Give both 'peak' and 'off_peak'."));
        return new PeakFactors(
                peak.find(PEAK).orElse(found.peak()), peak.find(OFF_PEAK).orElse(found.offPeak()));
    }

    public static boolean isPrice(Variable variable) {
        return variable.kind() == Variable.Kind.PRICE || variable.kind() == Variable.Kind.PUMP_PRICE;
    }

    public boolean isRandom() {
        return !growth.get(0).equals(growth.get(growth.size() - 1));
    }

    private boolean changesNothing() {
        return !splits && growth.stream().allMatch(rate -> rate == 0);
    }

    /** Says that the charts against history show the prices before these rules. */
    public Optional<String> note() {
        return changesNothing()
                ? Optional.empty()
                : Optional.of("The charts and statistics show the prices before growth and peak factors.");
    }

    public void addFigures(StepResult.Builder result) {
        if (splits) {
            result.figure("peak_factor", "Peak factor", factors.peak(), "")
                    .figure("off_peak_factor", "Off-peak factor", factors.offPeak(), "");
        }
    }

    /** The paths of one stream under these rules. */
    public ScenarioTree apply(ScenarioTree tree, StepNoise noise, long stream) {
        if (changesNothing()) {
            return tree;
        }
        StepNoise rates = noise.forPurpose("growth");
        List<Variable> variables = tree.variables();
        List<Scenario> paths = new ArrayList<>();
        for (Scenario path : tree.scenarios()) {
            double rate = growth.get(0)
                    + (growth.get(growth.size() - 1) - growth.get(0))
                            * rates.forPath(stream, paths.size()).nextDouble();
            Series grown = Series.generate(time.steps(), step -> grown(rate, step));
            List<Series> values = new ArrayList<>();
            for (Variable variable : variables) {
                Series own = path.values().get(values.size());
                values.add(
                        isPrice(variable)
                                ? Series.generate(time.steps(), step -> sold(variable, own.at(step)) * grown.at(step))
                                : own);
            }
            if (splits) {
                Series price = path.values().get(variables.indexOf(Variable.PRICE));
                values.addAll(Collections.nCopies(
                        pumps.size(),
                        Series.generate(time.steps(), step -> factors.offPeakOf(price.at(step)) * grown.at(step))));
            }
            paths.add(new Scenario(path.name(), path.probability(), values));
        }
        return new ScenarioTree(
                tree.steps(), Stream.concat(variables.stream(), pumps.stream()).toList(), paths);
    }

    /** What a state or outcome of a lattice sets under these rules, which must not be {@link #isRandom random}. */
    public Map<Variable, Double> apply(Map<Variable, Double> values, int step) {
        double grown = grown(growth.get(0), step);
        Map<Variable, Double> result = new LinkedHashMap<>();
        values.forEach(
                (variable, value) -> result.put(variable, isPrice(variable) ? sold(variable, value) * grown : value));
        Double price = values.get(Variable.PRICE);
        if (price != null) {
            pumps.forEach(pump -> result.put(pump, factors.offPeakOf(price) * grown));
        }
        return result;
    }

    private double sold(Variable variable, double price) {
        return variable.equals(Variable.PRICE) ? factors.peakOf(price) : price;
    }

    private double grown(double rate, int step) {
        return Math.pow(1 + rate, time.hoursBefore(step) / HOURS_PER_YEAR);
    }
}
