package io.headrace.scenario;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.scenario.ar.Autoregression;
import io.headrace.scenario.ar.SeasonalArModel;
import io.headrace.scenario.model.MarginalTransform;
import io.headrace.scenario.model.ModelObservations;
import io.headrace.scenario.model.TrainingData;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** A seasonal mean and spread, with AR(p) or periodic AR(p) deviations. */
@Component(service = ScenarioGenerator.class)
public final class SeasonalAr extends FittedGenerator<SeasonalArModel> {
    private static final Parameter<Boolean> LOG_PRICE = Parameter.flag(
                    "log_price", "Whether prices are modelled in logarithms, which keeps them above 0.")
            .withDefault(false);

    public SeasonalAr() {
        super(
                "seasonal-ar",
                SeasonalArModel.TYPE,
                List.of(Autoregression.ORDER, Autoregression.SEASONS, LOG_PRICE, MarginalTransform.PRICE_FLOOR),
                List.of());
    }

    @Override
    public String description() {
        return "Draws paths from seasonal means and spreads, with autoregressive deviations that are correlated between series.";
    }

    @Override
    public List<Class<? extends Product>> makes() {
        return List.of(ScenarioTree.class, ScenarioSource.class, InflowAutoregression.class);
    }

    @Override
    List<Fault> checkOwn(Parameters parameters, List<Variable> variables, boolean loaded) {
        return parameters.has(MarginalTransform.PRICE_FLOOR) && !parameters.get(LOG_PRICE)
                ? List.of(parameters.fault(
                        MarginalTransform.PRICE_FLOOR,
                        "'price_floor' serves logarithms only.",
                        "Add 'log_price: true', or leave it out."))
                : List.of();
    }

    @Override
    SeasonalArModel fit(TrainingData training) {
        return SeasonalArModel.fit(training, training.parameters().get(LOG_PRICE));
    }

    @Override
    SeasonalArModel read(Parameters stored, List<Variable> variables, Parameters step) {
        return SeasonalArModel.read(stored, variables);
    }

    @Override
    Optional<InflowAutoregression> autoregression(SeasonalArModel model, ModelObservations setup, TimeGrid time) {
        return Optional.of(model.inflows(setup.latest(), time));
    }
}
