package io.headrace.scenario;

import io.headrace.api.fault.Fault;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.scenario.ar.Autoregression;
import io.headrace.scenario.ar.HydroPriceModel;
import io.headrace.scenario.model.MarginalTransform;
import io.headrace.scenario.model.TrainingData;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Inflow and price, joined through the national reservoir level. */
@Component(service = ScenarioGenerator.class)
public final class HydroPrice extends FittedGenerator<HydroPriceModel> {
    public HydroPrice() {
        super(
                "hydro-price",
                HydroPriceModel.TYPE,
                List.of(
                        Autoregression.ORDER,
                        Autoregression.SEASONS,
                        MarginalTransform.PRICE_FLOOR,
                        HydroPriceModel.INFLOW_WEEKS),
                List.of(HydroPriceModel.FILLING, HydroPriceModel.ETA));
    }

    @Override
    public String description() {
        return "Draws price and inflow together: inflow moves the national reservoir level, and that moves the price.";
    }

    @Override
    List<Fault> checkOwn(Parameters parameters, List<Variable> variables, boolean loaded) {
        List<Fault> faults = new ArrayList<>();
        if (variables.size() < 2
                || !variables.get(0).equals(Variable.PRICE)
                || variables.stream().skip(1).anyMatch(variable -> variable.kind() != Variable.Kind.INFLOW)) {
            faults.add(new Fault(
                    parameters.location(),
                    "The step has histories of " + variables + ".",
                    "Give 'price' and at least one 'inflow', and no others."));
        }
        if (!loaded && !parameters.has(HydroPriceModel.FILLING)) {
            faults.add(new Fault(
                    parameters.location(),
                    "The key 'filling' is missing.",
                    "Add it. " + HydroPriceModel.FILLING.description()));
        }
        return faults;
    }

    @Override
    HydroPriceModel fit(TrainingData training) {
        return HydroPriceModel.fit(training);
    }

    @Override
    HydroPriceModel read(Parameters stored, List<Variable> variables, Parameters step) {
        return HydroPriceModel.read(stored, variables, step);
    }
}
