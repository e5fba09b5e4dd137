package io.headrace.scenario.report;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioFiles;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.List;
import java.util.function.IntFunction;

/** What every generator of paths hands back. */
public final class PathReport {
    public static final Parameter<Boolean> SAVE_PATHS = Parameter.flag(
            "save_paths", "Whether to write tree.json and paths.csv; if left out, up to 100,000 values are written.");

    static final int MOST_CHARTS = 6;

    private static final long MOST_SAVED = 100_000;

    private PathReport() {}

    /** A result with the paths, their count and their files. */
    public static StepResult.Builder result(Status status, ScenarioTree tree, TimeGrid time, Parameters parameters) {
        StepResult.Builder result =
                StepResult.builder(status).product(tree).figure("scenarios", "Scenarios", tree.scenarioCount(), "");
        long values =
                (long) tree.scenarioCount() * tree.steps() * tree.variables().size();
        if (parameters.find(SAVE_PATHS).orElse(values <= MOST_SAVED)) {
            result.document(ScenarioFiles.document(tree, time)).table(ScenarioFiles.table(tree, time));
        } else if (!parameters.has(SAVE_PATHS)) {
            result.note(
                    "The paths are many, so tree.json and paths.csv are not written. 'save_paths: true' writes them.");
        }
        return result;
    }

    /** A fan chart for each of the first few variables. */
    public static void addFans(
            StepResult.Builder result, List<Variable> variables, IntFunction<FanChart> fans, TimeGrid time) {
        for (int i = 0; i < Math.min(MOST_CHARTS, variables.size()); i++) {
            result.chart(new Chart.Lines(
                    "Fan: " + variables.get(i),
                    Axis.of(time),
                    fans.apply(i).traces(variables.get(i).unit())));
        }
    }
}
