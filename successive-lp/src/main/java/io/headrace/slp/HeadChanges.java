package io.headrace.slp;

import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.Linearisation;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.VolumeColumns;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/** The metres by which one program raises one plant's gross head at each node. Each is written once, when first needed. */
final class HeadChanges {
    private final Map<Integer, LinearExpression> written = new HashMap<>();
    private final IntFunction<LinearExpression> writer;

    HeadChanges(LinearisationPoint reference, int plant, LpBuilder lp, VolumeColumns volumes, Linearisation around) {
        writer = node -> reference.headChange(plant, node, lp, volumes, around);
    }

    /** What a quantity gains through the head, given how it depends on it around the present head. */
    LinearExpression effect(int node, double head, DoubleUnaryOperator quantity) {
        double perMetre = LinearisationPoint.perMetre(head, quantity);
        return perMetre == 0
                ? new LinearExpression()
                : new LinearExpression().add(written.computeIfAbsent(node, writer::apply), perMetre);
    }
}
