package io.headrace.sharm.problem;

import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.Imposed;
import io.headrace.hydraulics.network.Risk;
import io.headrace.hydraulics.replay.Plan;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A change to a problem, small enough to send to a worker that already has the problem. */
public sealed interface Variation extends Serializable {
    Problem applyTo(Problem base);

    /** Another tree, such as one path or a reduction. */
    record OnTree(ScenarioTree tree) implements Variation {
        /** One certain future. */
        public static OnTree single(ScenarioTree of, String name, List<Series> values) {
            return new OnTree(ScenarioTree.ofOnePath(name, of.steps(), of.variables(), values));
        }

        @Override
        public Problem applyTo(Problem base) {
            return base.on(tree);
        }
    }

    /** Another view of risk. */
    record WithRisk(Risk risk) implements Variation {
        @Override
        public Problem applyTo(Problem base) {
            return base.with(risk);
        }
    }

    /** The first steps of a plan that was made on another tree. */
    record Imposing(Imposed imposed) implements Variation {
        public static Imposing firstSteps(Plan plan, ScenarioTree madeOn, int steps) {
            // All paths share these steps, so any path will do.
            Plan start = plan.along(madeOn, 0, steps);
            return new Imposing(new Imposed(steps, start.flows(), start.unitFlows()));
        }

        @Override
        public Problem applyTo(Problem base) {
            return new Problem(base.time(), base.watercourse(), base.tree(), base.rules(), base.risk(), imposed);
        }
    }

    /** A flat extra load in one area, in MW. */
    record Delivering(String area, double power) implements Variation {
        @Override
        public Problem applyTo(Problem base) {
            Watercourse loaded = base.watercourse().toBuilder()
                    .areas(base.watercourse().areas().stream()
                            .map(each -> each.name().equals(area)
                                    ? each.toBuilder()
                                            .load(raised(each.load(), base))
                                            .build()
                                    : each)
                            .toList())
                    .build();
            return new Problem(base.time(), loaded, loadedTree(base), base.rules(), base.risk(), base.imposed());
        }

        /** A tree's load replaces the study's, so it must carry the contract too. */
        private ScenarioTree loadedTree(Problem base) {
            ScenarioTree tree = base.tree();
            Variable own = new Variable(Variable.Kind.LOAD, area);
            int source = tree.variables().indexOf(tree.variables().contains(own) ? own : Variable.LOAD);
            if (source < 0) {
                return tree;
            }
            List<Variable> variables = Stream.concat(tree.variables().stream(), Stream.of(own))
                    .distinct()
                    .toList();
            return new ScenarioTree(
                    tree.steps(),
                    variables,
                    tree.scenarios().stream()
                            .map(path -> new Scenario(
                                    path.name(),
                                    path.probability(),
                                    IntStream.range(0, variables.size())
                                            .mapToObj(index -> variables
                                                            .get(index)
                                                            .equals(own)
                                                    ? raised(path.values().get(source), base)
                                                    : path.values().get(index))
                                            .toList()))
                            .toList());
        }

        private Series raised(Series load, Problem base) {
            return Series.generate(base.time().steps(), step -> load.at(step) + power);
        }
    }
}
