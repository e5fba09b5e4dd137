package io.headrace.market;

import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.StepResult;
import io.headrace.market.analysis.SolvedProblem;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.orders.OrderCharts;
import io.headrace.market.orders.OrderKeys;
import io.headrace.market.orders.OrderSheets;
import io.headrace.market.orders.TradingProblem;
import java.util.Optional;

/** A step that places orders. */
abstract class TradingStep extends TwoStageStep<TradingProblem> {
    TradingStep() {
        super("market earnings", 1e-6);
    }

    @Override
    final Optional<double[]> rounded(TradingProblem problem, double[] decision, Parameters step) {
        return OrderKeys.rounded(problem, decision, step);
    }

    @Override
    final void describe(
            StepResult.Builder result,
            TradingProblem problem,
            SolvedProblem answer,
            EvaluatedDecision chosen,
            Parameters step) {
        OrderKeys.warning(step).ifPresent(result::warning);
        OrderSheets sheets = new OrderSheets(problem, answer.paths());
        sheets.addTo(result, chosen, answer.deterministic());
        new OrderCharts(problem, sheets).addTo(result, chosen, answer.deterministic());
    }
}
