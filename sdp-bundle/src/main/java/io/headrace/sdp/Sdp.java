package io.headrace.sdp;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Feature;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.policy.Policy;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.Need;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.WaterValueSolver;
import io.headrace.sdp.results.ValueCharts;
import io.headrace.sdp.stage.SdpRestrictions;
import io.headrace.sdp.values.ValueFile;
import io.headrace.sdp.values.ValueTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Computes the water values of one reservoir, or loads those of an earlier run. */
@Component(service = WaterValueSolver.class, property = "service.ranking:Integer=1")
public final class Sdp implements WaterValueSolver {
    @Override
    public String name() {
        return "sdp";
    }

    @Override
    public String description() {
        return "Finds one reservoir's water values and release policy by stochastic dynamic programming on a lattice.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return SdpKeys.ALL;
    }

    @Override
    public List<Need> needs(Parameters parameters) {
        return parameters.has(SdpKeys.FILE) ? List.of() : needs();
    }

    @Override
    public List<Class<? extends Product>> makes() {
        return List.of(WaterValues.class, Policy.class);
    }

    @Override
    public Set<Feature> features(Parameters parameters) {
        return SdpRestrictions.FEATURES;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        List<Fault> faults = new ArrayList<>(SdpKeys.conflicts(parameters));
        try {
            faults.addAll(parameters
                    .find(SdpKeys.FILE)
                    .map(file -> ValueFile.read(file).mismatches(watercourse, parameters.locationOf(SdpKeys.FILE)))
                    .orElseGet(() -> SdpRestrictions.in(watercourse, parameters.location())));
            if (faults.isEmpty() && !parameters.has(SdpKeys.FILE)) {
                faults.addAll(SdpRestrictions.ramps(time, watercourse, parameters.location()));
            }
        } catch (InvalidInputException damaged) {
            faults.addAll(damaged.faults());
        }
        return faults;
    }

    @Override
    public StepResult solve(StepInput input, RunContext context) {
        return context.parameters()
                .find(SdpKeys.FILE)
                .map(ValueFile::read)
                .map(table -> loaded(table, input))
                .orElseGet(() -> new SdpRun(input, context).run());
    }

    private static StepResult loaded(ValueTable table, StepInput input) {
        ValueCharts charts = new ValueCharts(table, Series.ZERO);
        StepResult.Builder result = StepResult.builder(Status.DONE)
                .product(table)
                .figure("stages", "Stages", table.coverage().time().steps(), "")
                .figure("levels", "Levels", table.levels().size(), "")
                .note("Loaded " + (table.coverage().cyclic() ? "cyclic " : "") + "water values "
                        + table.coverage().span() + ".")
                .chart(charts.heatMap(Map.of()))
                .chart(charts.sections());
        table.warningsForSimulation(input.time(), input.watercourse()).forEach(result::warning);
        return result.build();
    }
}
