package io.headrace.io.result;

import io.headrace.api.plan.PlannedState;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepRecord;
import io.headrace.io.study.StateFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Writes each plan's state as {@code <id>/state.yaml}. */
@Component(service = ResultWriter.class)
public final class StateWriter implements ResultWriter {
    @Override
    public String name() {
        return "state";
    }

    @Override
    public String description() {
        return "Writes where each plan leaves the river to state.yaml, from which the next plan starts.";
    }

    @Override
    public void write(RunRecord run, Path folder) throws IOException {
        for (StepRecord step : run.steps()) {
            Optional<PlannedState> state = step.result().product(PlannedState.class);
            if (state.isPresent()) {
                Files.writeString(
                        Files.createDirectories(folder.resolve(step.definition().id()))
                                .resolve(PlannedState.FILE),
                        StateFile.write(state.get(), step.definition().time().zone()));
            }
        }
    }
}
