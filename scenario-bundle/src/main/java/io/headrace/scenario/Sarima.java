package io.headrace.scenario;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.scenario.arima.SarimaModel;
import io.headrace.scenario.model.MarginalTransform;
import io.headrace.scenario.model.ModelObservations;
import io.headrace.scenario.model.TrainingData;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Seasonal ARIMA on logarithms. */
@Component(service = ScenarioGenerator.class)
public final class Sarima extends FittedGenerator<SarimaModel> {
    public Sarima() {
        super(
                "sarima",
                SarimaModel.TYPE,
                List.of(
                        SarimaModel.ORDER,
                        SarimaModel.SEASONAL_ORDER,
                        SarimaModel.DIFFERENCES,
                        SarimaModel.PERIOD,
                        MarginalTransform.PRICE_FLOOR),
                List.of());
    }

    @Override
    public String description() {
        return "Draws paths from seasonal ARIMA models of the logarithms, with given orders or the best by AIC.";
    }

    @Override
    List<Fault> checkOwn(Parameters parameters, List<Variable> variables, boolean loaded) {
        List<Fault> faults = new ArrayList<>();
        checkLength(parameters, SarimaModel.ORDER, 3, "[p, d, q]", faults);
        checkLength(parameters, SarimaModel.SEASONAL_ORDER, 3, "[P, D, Q]", faults);
        checkLength(parameters, SarimaModel.DIFFERENCES, 2, "[d, D]", faults);
        if (parameters.has(SarimaModel.DIFFERENCES) && SarimaModel.hasOrders(parameters)) {
            faults.add(parameters.fault(
                    SarimaModel.DIFFERENCES,
                    "'differences' serves the search, but the orders are given.",
                    "Put d and D in the orders."));
        }
        return faults;
    }

    private static void checkLength(
            Parameters parameters, Parameter<List<Integer>> key, int length, String form, List<Fault> faults) {
        if (parameters.has(key) && parameters.get(key).size() != length) {
            faults.add(parameters.fault(key, "'%s' is %s.".formatted(key, parameters.get(key)), "Write " + form + "."));
        }
    }

    @Override
    SarimaModel fit(TrainingData training) {
        return startable(SarimaModel.fit(training), training.parameters());
    }

    @Override
    SarimaModel read(Parameters stored, List<Variable> variables, Parameters step) {
        return startable(SarimaModel.read(stored, variables), step);
    }

    private static SarimaModel startable(SarimaModel model, Parameters parameters) {
        if (model.hasDifferences() && !parameters.get(ModelObservations.FROM_LATEST)) {
            throw new InvalidInputException(
                    parameters.locationOf(ModelObservations.FROM_LATEST),
                    "A model with differences has no level but that of the latest observations.",
                    "Leave out 'from_latest', or the differences.");
        }
        return model;
    }
}
