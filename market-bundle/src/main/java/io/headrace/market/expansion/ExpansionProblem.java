package io.headrace.market.expansion;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.FirstStage;
import io.headrace.market.engine.LinkingFunction;
import io.headrace.market.river.RiverProblem;
import io.headrace.market.river.RiverRecourse;
import io.headrace.market.river.SecondStageRiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Added capacity first; then, on each path, the whole horizon's production. An addition stretches a plant's whole curve.
 *
 * @param annuity what a MW costs over the horizon
 * @param limits the most MW for each plant
 * @param total the most MW in all, or infinite
 * @param increment the MW of which an addition is a multiple, or 0 for any amount
 */
public record ExpansionProblem(SecondStageRiver river, double annuity, Series limits, double total, double increment)
        implements RiverProblem {
    /** What paying a cost off, with interest, comes to over the given number of years. */
    static double annuity(double cost, double interest, double lifetimeYears, double years) {
        double growth = Math.log1p(interest);
        return interest == 0
                ? cost * years / lifetimeYears
                : cost * Math.expm1(growth * years) / -Math.expm1(-growth * lifetimeYears);
    }

    /** The MW that a decision adds to each plant. */
    Series added(double[] decision) {
        return Series.generate(decision.length, plant -> unit() * decision[plant]);
    }

    private double unit() {
        return increment > 0 ? increment : 1;
    }

    @Override
    public ExpansionProblem on(SecondStageRiver other) {
        return new ExpansionProblem(other, annuity, limits, total, increment);
    }

    @Override
    public FirstStage firstStage() {
        FirstStage first = new FirstStage();
        for (int plant = 0; plant < river.plants(); plant++) {
            double most = Math.min(limits.at(plant), total) / unit();
            int added = first.add(
                    0,
                    increment > 0 ? Math.floor(most + 1e-9) : most,
                    river.elastic() ? 0 : -annuity * unit(),
                    Math.max(1, river.capacity(plant)) / unit(),
                    increment > 0);
            first.rows().term(added, unit());
        }
        first.rows().between(0, total);
        return first;
    }

    @Override
    public RiverRecourse recourse() {
        return new Operation(river, unit());
    }

    @Override
    public Optional<double[]> idle() {
        return Optional.of(new double[river.plants()]);
    }

    /** The gain over no expansion, or the annuity where the study cannot do without one. */
    @Override
    public double stake(EvaluatedDecision decision, Optional<EvaluatedDecision> idle) {
        return idle.map(none -> decision.objective() - none.objective())
                .orElseGet(() -> annuity * added(decision.decision()).stream().sum());
    }

    private static final class Operation extends RiverRecourse {
        private final List<LinkingFunction> caps = new ArrayList<>();
        private final List<LinkingFunction> times = new ArrayList<>();

        Operation(SecondStageRiver river, double unit) {
            super(river);
            for (int plant = 0; plant < river.plants(); plant++) {
                double stretch = river.capacity(plant) > 0 ? unit / river.capacity(plant) : 0;
                for (int step = 0; step < river.time().steps(); step++) {
                    OptionalInt time = program.timeRow(plant, step);
                    if (time.isPresent()) {
                        times.add(LinkingFunction.of(time.getAsInt(), 0, plant, stretch));
                    }
                    int[] columns = program.segments(plant, step);
                    for (int segment = 0; segment < columns.length; segment++) {
                        caps.add(LinkingFunction.of(
                                columns[segment],
                                river.width(plant, segment),
                                plant,
                                river.width(plant, segment) * stretch));
                    }
                }
            }
        }

        @Override
        public ScenarioData on(Scenario path) {
            return new ScenarioData(program.costs(path), program.shifts(path), times, caps);
        }
    }
}
