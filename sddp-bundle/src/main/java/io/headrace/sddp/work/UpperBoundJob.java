package io.headrace.sddp.work;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.lp.LpStatus;
import io.headrace.sddp.cuts.RiskAdjustedFutureValue;
import io.headrace.sddp.model.SddpModel;
import io.headrace.sddp.model.StageData;
import io.headrace.sddp.stage.StageFailure;
import io.headrace.sddp.stage.StageSolver;
import java.util.Arrays;
import java.util.List;

/** The most that a stage can earn with all the water that it wants. A stage that fails even so can never be met. */
public record UpperBoundJob(int stage) implements SddpJob<Double> {
    @Override
    public Double run(SddpWorker worker) {
        SddpModel model = worker.model();
        double[] free = new double[model.space().size()];
        Arrays.fill(free, 0, model.space().reservoirs().size(), Double.NaN);
        Arrays.fill(free, model.space().firstCarried(), model.space().stored(), Double.NaN);
        StageData period = model.periods().get(stage);
        double most = Double.NEGATIVE_INFINITY;
        try (StageSolver solver = worker.open(stage, RiskAdjustedFutureValue.NONE, free)) {
            for (int branch = 0; branch < period.branches().size(); branch++) {
                solver.solve(period.setting(branch, free, model.space())).ifPresent(shortfall -> {
                    throw new InfeasibleException(
                            solver.breaches().isEmpty()
                                    ? List.of(shortfall.missed())
                                    : solver.breaches().stream()
                                            .map(UpperBoundJob::withFreeWater)
                                            .toList());
                });
                most = Math.max(most, solver.worth().value());
            }
        } catch (StageFailure failure) {
            if (failure.status() != LpStatus.UNBOUNDED) {
                throw failure;
            }
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "Step " + (stage + 1)
                            + " can earn without limit, as when power can be bought or made for less than it sells for.",
                    "Give the thermal units or lines a max_power, or the areas a max_sale or max_buy.");
        }
        return most;
    }

    private static Breach withFreeWater(Breach breach) {
        return new Breach(
                "with water to spare, " + breach.object(),
                breach.limit(),
                breach.step(),
                breach.time(),
                breach.amount(),
                breach.unit());
    }
}
