package io.headrace.scenario.ar;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.History;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.history.ModelPeriods;
import io.headrace.scenario.history.ObservedSeries;
import io.headrace.scenario.history.StoredModelKeys;
import io.headrace.scenario.model.CoefficientTable;
import io.headrace.scenario.model.FittedModel;
import io.headrace.scenario.model.MarginalTransform;
import io.headrace.scenario.model.PathSimulator;
import io.headrace.scenario.model.TrainingData;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * Boger's joint model (3.4 to 3.6). Local inflow moves the national filling, and the logarithm of the price returns to
 * a level that is η times the filling's deviation. The price is the first variable, and the rest are inflows.
 */
public final class HydroPriceModel implements FittedModel {
    public static final Parameter<History> FILLING = Parameter.of(
            "filling",
            new ValueType.Observed(Range.NOT_NEGATIVE),
            "The history of the national reservoir level, in any unit.");
    public static final Parameter<Double> ETA = Parameter.number(
            "eta",
            Range.between(-20, 20),
            "The change in the price's logarithm per relative deviation of the filling; estimated if left out.");

    public static final Parameter<Integer> INFLOW_WEEKS = ReservoirFillingModel.INFLOW_WEEKS;

    private static final Parameter<Parameters> PRICE =
            StoredModelKeys.group("price", SeasonalArModel.TYPE, "The price at normal filling.");
    private static final Parameter<Parameters> INFLOW =
            StoredModelKeys.group("inflow", SeasonalArModel.TYPE, "The inflows.");
    private static final Parameter<Parameters> LEVEL =
            StoredModelKeys.group("filling", ReservoirFillingModel.TYPE, "The national reservoir level.");

    public static final ValueType.Group TYPE = ValueType.Group.of(ETA.required(), PRICE, INFLOW, LEVEL);

    private final SeasonalArModel price;
    private final SeasonalArModel inflows;
    private final ReservoirFillingModel filling;
    private final double eta;

    private HydroPriceModel(SeasonalArModel price, SeasonalArModel inflows, ReservoirFillingModel filling, double eta) {
        this.price = price;
        this.inflows = inflows;
        this.filling = filling;
        this.eta = eta;
    }

    /** With a given η the price is fitted as it stands, as in the paper. An estimated one is first taken out of it. */
    public static HydroPriceModel fit(TrainingData training) {
        Parameters parameters = training.parameters();
        TrainingData ofInflows = training.of(rest(training.variables()), rest(training.series()));
        SeasonalArModel inflows = SeasonalArModel.fit(ofInflows, false);

        ModelPeriods weeks = ReservoirFillingModel.weeksOf(training.periods());
        int lastWeek = parameters.get(TrainingData.LOOK_AHEAD) ? Integer.MAX_VALUE : 0;
        History history = parameters.get(FILLING);
        ReservoirFillingModel filling = ReservoirFillingModel.fit(
                history, ReservoirFillingModel.levels(history, weeks, lastWeek), ofInflows, inflows);

        ObservedSeries prices = training.series().get(0);
        ObservedSeries weekly = filling.deviations(weeks, lastWeek);
        int stride = training.periods().in(ModelPeriods.WEEK);
        ObservedSeries deviations = prices.replaced(period -> weekly.at(Math.floorDiv(period, stride)));
        double eta = parameters.find(ETA).orElseGet(() -> estimateEta(training, deviations));
        ObservedSeries atNormal = parameters.has(ETA)
                ? prices
                : prices.replaced(period ->
                        prices.at(period) * (deviations.has(period) ? Math.exp(-eta * deviations.at(period)) : 1));
        return new HydroPriceModel(
                SeasonalArModel.fit(training.of(List.of(Variable.PRICE), List.of(atNormal)), true),
                inflows,
                filling,
                eta);
    }

    private static double estimateEta(TrainingData training, ObservedSeries deviations) {
        int weeks = deviations.count() / training.periods().in(ModelPeriods.WEEK);
        if (weeks < ReservoirFillingModel.LEAST_WEEKS) {
            throw new InvalidInputException(
                    training.parameters().location(),
                    "The histories of the price and the filling share %s weeks, and η takes %s to estimate."
                            .formatted(weeks, ReservoirFillingModel.LEAST_WEEKS),
                    "Give 'eta', or histories of the same years.");
        }
        ObservedSeries prices = training.series().get(0);
        // The price's own fit says what was raised to the floor.
        TrainingData quiet = new TrainingData(training.variables(), training.series(), training.context(), note -> {});
        MarginalTransform.SeasonalTrack logs = MarginalTransform.fit(quiet, 0, MarginalTransform.TransformKind.LOG)
                .marginal()
                .over(prices.periods(), prices.first(), prices.end());
        SimpleRegression regression = new SimpleRegression();
        deviations.known().forEach(period -> {
            int at = period - prices.first();
            regression.addData(deviations.at(period), logs.standardised(at, prices.at(period)) * logs.scales()[at]);
        });
        if (!(Math.abs(regression.getSlope()) <= 20)) {
            throw new StepFailedException(
                    "The filling hardly deviates from normal, so η cannot be estimated. Give 'eta'.");
        }
        return regression.getSlope();
    }

    /** A step's {@code eta} replaces the saved one, and its {@code filling} continues the saved history. */
    public static HydroPriceModel read(Parameters stored, List<Variable> variables, Parameters step) {
        return new HydroPriceModel(
                SeasonalArModel.read(stored.get(PRICE), variables.subList(0, 1)),
                SeasonalArModel.read(stored.get(INFLOW), rest(variables)),
                ReservoirFillingModel.read(stored.get(LEVEL), step.find(FILLING)),
                step.find(ETA).orElse(stored.get(ETA)));
    }

    @Override
    public PathSimulator after(List<ObservedSeries> past, int count) {
        ModelPeriods periods = past.get(0).periods();
        ModelPeriods weeks = ReservoirFillingModel.weeksOf(periods);
        int stride = periods.in(ModelPeriods.WEEK);
        boolean blank = past.stream().allMatch(series -> series.values().length == 0);
        ObservedSeries observed = blank ? ObservedSeries.none(weeks) : filling.deviations(weeks, 0);
        int unknownFrom =
                Math.min(FittedModel.unknownFrom(past), stride * observed.unknownFrom(-LONGEST_LEAD / stride));
        int firstWeek =
                Math.floorDiv(unknownFrom - periods.inYear() - Math.max(price.memory(), inflows.memory()), stride);
        int from = firstWeek * stride;

        SeasonalArModel.Filler ofInflows = inflows.over(periods, from, count);
        SeasonalArModel.Filler ofPrice = price.over(periods, from, count);
        List<double[]> known =
                past.stream().map(series -> series.window(from, count)).toList();
        double[] normal = IntStream.range(from, count)
                .mapToDouble(period -> inflows.totalMean(periods, period))
                .toArray();
        double[] knownDeviations = observed.window(firstWeek, (count + stride - 1) / stride);
        return random -> {
            // Each part has draws of its own, so that the inflows are the same whatever η and the horizon are.
            double[][] values = known.stream().map(double[]::clone).toArray(double[][]::new);
            double[][] flows = Arrays.copyOfRange(values, 1, values.length);
            ofInflows.fill(flows, random.split());
            double[] factors = priceFactors(
                    knownDeviations,
                    ReservoirFillingModel.wetness(flows, normal, periods, filling.window()),
                    stride,
                    random.split());
            double[] prices = values[0];
            Arrays.setAll(prices, at -> prices[at] / factors[at / stride]);
            ofPrice.fill(new double[][] {prices}, random.split());
            Arrays.setAll(prices, at -> prices[at] * factors[at / stride]);
            return Arrays.stream(values)
                    .map(row -> Arrays.copyOfRange(row, -from, row.length))
                    .toArray(double[][]::new);
        };
    }

    /** What the filling at each week's start does to that week's prices (equation 3.15). */
    private double[] priceFactors(double[] known, double[] wetness, int stride, SplittableRandom random) {
        double[] factors = new double[known.length];
        double deviation = 0;
        for (int week = 0; week < known.length; week++) {
            deviation =
                    Double.isNaN(known[week]) ? filling.next(deviation, wetness[week * stride], random) : known[week];
            factors[week] = Math.exp(eta * deviation);
        }
        return factors;
    }

    @Override
    public Map<String, Object> content() {
        return StoredModelKeys.content(
                ETA, eta, PRICE, price.content(), INFLOW, inflows.content(), LEVEL, filling.content());
    }

    @Override
    public void describe(StepResult.Builder result) {
        result.figure("eta", "η, filling on price", eta, "")
                .figure("beta1", "β1, persistence of filling", filling.persistence(), "")
                .figure("beta2", "β2, inflow on filling", filling.response(), "")
                .figure("inflow_weeks", "Weeks of inflow that count", filling.window(), "")
                .table(inflows.addTo(price.addTo(new CoefficientTable()))
                        .add("filling", "noise", filling.noise())
                        .toTable());
        if (eta * filling.response() > 0) {
            result.warning(
                    "η and β2 have the same sign, so wet years get higher prices in this model.",
                    "Check that the histories are long enough to show the link.");
        }
    }

    private static <T> List<T> rest(List<T> list) {
        return list.subList(1, list.size());
    }
}
