package io.headrace.hydraulics.program;

import io.headrace.api.model.PowerCurve;

import io.headrace.api.model.Curve;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * A plant with a curve, as a column for each segment. Left alone, a program may fill the poor segments first where
 * power is unwanted, so chosen decisions get binaries that keep the order.
 */
public final class CurveModel implements PlantModel {
    /** Every plant by its curve, with no binaries. It suits a watercourse without units and release thresholds. */
public static final PlantModel.Factory LINEAR = (draft, volumes, plant) -> new CurveModel(draft, plant, ((PowerCurve) draft.network().plant(plant).generation()).curve(), decision -> false, decision -> 0);

private final Draft draft;
    private final int plant;
    private final Curve curve;
    private final IntPredicate ordered;
    private final IntToDoubleFunction presentFlow;

    /**
     * Takes, for each decision, whether it keeps the order, and its discharge in the plan that the program is written
     * around.
     */
    public CurveModel(Draft draft, int plant, Curve curve, IntPredicate ordered, IntToDoubleFunction presentFlow) {
        this.draft = draft;
        this.plant = plant;
        this.curve = curve;
        this.ordered = ordered;
        this.presentFlow = presentFlow;
    }

    @Override
    public Terms write(int decision) {
        Sum discharge = new Sum();
        Sum power = new Sum();
        int previous = 0;
        for (int segment = 0; segment < curve.size() - 1; segment++) {
            int column = draft.column(0, width(segment));
            discharge.add(column, 1);
            power.add(column, curve.slope(segment));
            if (segment > 0 && ordered.test(decision)) {
                int entered = draft.choice(
                        presentFlow.applyAsDouble(decision) > curve.x().at(segment), plant, decision);
                draft.constrain(Sum.of(previous).add(entered, -width(segment - 1)), 0, Draft.INFINITY);
                draft.constrain(Sum.of(column).add(entered, -width(segment)), -Draft.INFINITY, 0);
            }
            previous = column;
        }
        return new Terms(
                discharge,
                Collections.nCopies(draft.network().decisions().nodes(decision).size(), power),
                List.of());
    }

    private double width(int segment) {
        return curve.x().at(segment + 1) - curve.x().at(segment);
    }
}
