package io.headrace.scenario;

import io.headrace.api.fault.Fault;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.scenario.model.TrainingData;
import io.headrace.scenario.rnn.RnnModel;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** A recurrent network that turns noise into paths. */
@Component(service = ScenarioGenerator.class)
public final class Rnn extends FittedGenerator<RnnModel> {
    public Rnn() {
        super("rnn", RnnModel.TYPE, List.of(RnnModel.HIDDEN, RnnModel.ITERATIONS), List.of());
    }

    @Override
    public String description() {
        return "Trains a recurrent network on the history, and draws paths by feeding it the season and noise.";
    }

    @Override
    List<Fault> checkOwn(Parameters parameters, List<Variable> variables, boolean loaded) {
        return List.of();
    }

    @Override
    RnnModel fit(TrainingData training) {
        return RnnModel.fit(training);
    }

    @Override
    RnnModel read(Parameters stored, List<Variable> variables, Parameters step) {
        return RnnModel.read(stored, variables.size());
    }
}
