package io.headrace.backtest.strategy;

import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.study.StepRecord;

/** Chooses what a later step sees of the steps that have run. */
final class StepRecords {
    private StepRecords() {}

    /** A step that has run, as if it had made one product and no other. */
    static StepRecord giving(StepRecord step, Product product) {
        return new StepRecord(
                step.definition(),
                step.provider(),
                step.version(),
                null,
                0,
                StepResult.builder(Status.DONE).product(product).build());
    }
}
