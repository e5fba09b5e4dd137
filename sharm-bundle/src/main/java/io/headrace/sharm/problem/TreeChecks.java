package io.headrace.sharm.problem;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.network.TreeFit;
import io.headrace.hydraulics.program.MemoryEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What can only be checked once an earlier step has made the tree. */
final class TreeChecks {
    private TreeChecks() {}

    static void require(StepInput input, Location step, long memory) {
        ScenarioTree tree = input.get(ScenarioTree.class);
        Watercourse watercourse = input.watercourse();
        List<Fault> faults = new ArrayList<>(TreeFit.faults(input, tree, step));
        if (bytes(watercourse, tree) > memory) {
            faults.add(new Fault(
                    step,
                    String.format(
                            Locale.ROOT,
                            "The tree has %d paths and %d nodes, which need about %.1f GB, and %.1f GB may be used.",
                            tree.scenarioCount(),
                            tree.nodeCount(),
                            bytes(watercourse, tree) / 1e9,
                            memory / 1e9),
                    "Reduce it first, as with {use: fast-forward, keep: %s}, or allow more with HEADRACE_JAVA_OPTIONS=-Xmx."
                            .formatted(Math.max(1, Math.min(100, (long)
                                    (0.5 * memory / bytes(watercourse, tree) * tree.scenarioCount()))))));
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }

    /** Roughly what one solve needs. */
    static long bytes(Watercourse watercourse, ScenarioTree tree) {
        return MemoryEstimate.ofProgram(watercourse, tree.nodeCount());
    }
}
