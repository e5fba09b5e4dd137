package io.headrace.slp;

import io.headrace.hydraulics.program.Draft;
import io.headrace.hydraulics.program.Linearisation;
import io.headrace.hydraulics.program.Sum;
import io.headrace.hydraulics.program.Volumes;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/** The metres by which one program raises one plant's gross head at each node. Each is written once, when first needed. */
final class HeadChanges {
    private final Map<Integer, Sum> written = new HashMap<>();
    private final IntFunction<Sum> writer;

    HeadChanges(Reference reference, int plant, Draft draft, Volumes volumes, Linearisation around) {
        writer = node -> reference.headChange(plant, node, draft, volumes, around);
    }

    /** What a quantity gains through the head, given how it depends on it around the present head. */
    Sum effect(int node, double head, DoubleUnaryOperator quantity) {
        double perMetre = Reference.perMetre(head, quantity);
        return perMetre == 0 ? new Sum() : new Sum().add(written.computeIfAbsent(node, writer::apply), perMetre);
    }
}
