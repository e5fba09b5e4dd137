package io.headrace.sharm.problem;

import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.ImposedFlows;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.replay.Plan;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A change to a problem, small enough to send to a worker that already has the problem. */
public sealed interface ProblemVariation extends Serializable {
    TreeProblem applyTo(TreeProblem base);

    /** Another tree, such as one path or a reduction. */
    record OnTree(ScenarioTree tree) implements ProblemVariation {
        /** One certain future. */
        public static OnTree single(ScenarioTree of, String name, List<Series> values) {
            return new OnTree(ScenarioTree.ofOnePath(name, of.steps(), of.variables(), values));
        }

        @Override
        public TreeProblem applyTo(TreeProblem base) {
            return base.on(tree);
        }
    }

    /** Another view of risk. */
    record WithRisk(MeanCvar risk) implements ProblemVariation {
        @Override
        public TreeProblem applyTo(TreeProblem base) {
            return base.with(risk);
        }
    }

    /** The first steps of a plan that was made on another tree. */
    record WithImposedFlows(ImposedFlows imposed) implements ProblemVariation {
        public static WithImposedFlows firstSteps(Plan plan, ScenarioTree madeOn, int steps) {
            // All paths share these steps, so any path will do.
            Plan start = plan.along(madeOn, 0, steps);
            return new WithImposedFlows(new ImposedFlows(steps, start.flows(), start.unitFlows()));
        }

        @Override
        public TreeProblem applyTo(TreeProblem base) {
            return new TreeProblem(base.time(), base.watercourse(), base.tree(), base.rules(), base.risk(), imposed);
        }
    }

    /** A flat extra load in one area, in MW. */
    record WithContract(String area, double power) implements ProblemVariation {
        @Override
        public TreeProblem applyTo(TreeProblem base) {
            Watercourse loaded = base.watercourse().toBuilder()
                    .areas(base.watercourse().areas().stream()
                            .map(each -> each.name().equals(area)
                                    ? each.toBuilder()
                                            .load(raised(each.load(), base))
                                            .build()
                                    : each)
                            .toList())
                    .build();
            return new TreeProblem(base.time(), loaded, loadedTree(base), base.rules(), base.risk(), base.imposed());
        }

        /** A tree's load replaces the study's, so it must carry the contract too. */
        private ScenarioTree loadedTree(TreeProblem base) {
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

        private Series raised(Series load, TreeProblem base) {
            return Series.generate(base.time().steps(), step -> load.at(step) + power);
        }
    }
}
