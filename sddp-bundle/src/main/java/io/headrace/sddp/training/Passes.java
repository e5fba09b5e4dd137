package io.headrace.sddp.training;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.hydraulics.cuts.Plane;
import io.headrace.sddp.cuts.Edge;
import io.headrace.sddp.cuts.Future;
import io.headrace.sddp.cuts.Outlook;
import io.headrace.sddp.cuts.TrialVolumes;
import io.headrace.sddp.cuts.Wall;
import io.headrace.sddp.model.Branch;
import io.headrace.sddp.model.Model;
import io.headrace.sddp.sampling.RandomSampling;
import io.headrace.sddp.work.Answer;
import io.headrace.sddp.work.BranchJob;
import io.headrace.sddp.work.Crew;
import io.headrace.sddp.work.MissJob;
import io.headrace.sddp.work.PathJob;
import io.headrace.sddp.work.Trail;
import io.headrace.sddp.work.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Forward and backward passes over cuts that they keep up to date. Not thread-safe. */
public final class Passes {
    /** Branches in one job. More jobs share the work better, and each starts cold. The threads have no say in it. */
    private static final int MOST_BRANCHES = 24;

    /** Fewer are not worth a cold start. */
    private static final int LEAST_BRANCHES = 4;

    /** The worst path through a cycle is followed for no more laps than this. */
    private static final int MOST_LAPS = 200;

    private final Model model;
    private final Crew crew;
    private final Cancellation cancellation;
    private final Edge[] edges;
    private TrialVolumes tried;

    /** An incoming state to be solved from, and where the stage is likely to end. */
    private record Trial(double[] state, double[] guess) {}

    public Passes(Model model, Crew crew, Cancellation cancellation, List<Edge> edges, TrialVolumes tried) {
        this.tried = tried;
        this.model = model;
        this.crew = crew;
        this.cancellation = cancellation;
        this.edges = edges.toArray(Edge[]::new);
    }

    public List<Edge> edges() {
        return List.of(edges);
    }

    public TrialVolumes trials() {
        return tried;
    }

    /** Independent paths from the start, which a cancellation cuts short if they are stoppable. */
    public List<Trail> sample(long seed, int count, int length, boolean stoppable) {
        List<Edge> present = edges();
        return crew.run(IntStream.range(0, count)
                .mapToObj(draw -> new PathJob(
                        model.start(), new RandomSampling().path(model, length, seed, draw), present, stoppable))
                .toList());
    }

    List<Trail> forward(List<double[]> starts, List<int[]> paths) {
        List<Edge> present = edges();
        return crew.run(IntStream.range(0, paths.size())
                .mapToObj(path -> new PathJob(starts.get(path), paths.get(path), present, true))
                .toList());
    }

    /** Adds cuts at each state of some trails, from the last to the first, until it is cancelled. */
    void backward(List<Trail> trails) {
        learnBackward(lastTrial(trails), position -> trials(trails, position).stream()
                .filter(trial -> position > 0 || !Arrays.equals(trial.state, model.start()))
                .toList());
    }

    /** The same at the states that are given for each position, from the given one to the first. */
    void backward(int last, IntFunction<List<double[]>> states) {
        learnBackward(last, position -> states.apply(position).stream()
                .map(state -> new Trial(state, state))
                .toList());
    }

    private void learnBackward(int last, IntFunction<List<Trial>> trialsAt) {
        for (int position = last; position >= 0 && !cancellation.isRequested(); position--) {
            List<Trial> trials = trialsAt.apply(position);
            List<List<Answer>> answers = solve(position % model.stages(), trials);
            for (int trial = 0; trial < trials.size(); trial++) {
                learn(model.edgeBefore(position), trials.get(trial).state, answers.get(trial));
                if (position > 0 && position % model.stages() == 0) {
                    learn(0, trials.get(trial).state, answers.get(trial));
                }
            }
        }
    }

    /** A cycle has a stage after its trail's last. */
    private int lastTrial(List<Trail> trails) {
        return trails.get(0).visits().size() - (model.isCyclic() ? 0 : 1);
    }

    private static List<Trial> trials(List<Trail> trails, int position) {
        return trails.stream()
                .map(trail -> new Trial(
                        trail.stateBefore(position),
                        trail.stateBefore(Math.min(position + 1, trail.visits().size()))))
                .toList();
    }

    /**
     * The most that any policy can be worth, as far as the cuts know.
     *
     * @throws InfeasibleException if they prove that no policy keeps the limits
     */
    public double bound() {
        double[] start = model.start();
        List<Answer> answers = solve(0, List.of(new Trial(start, start))).get(0);
        double[] chances = model.periodAt(0).chances(model.statesAt(0, 0));
        Optional<Wall> wall = deepest(answers, chances, start);
        if (wall.isPresent()) {
            throw new InfeasibleException(missedOnWorstPath(wall.get()));
        }
        learn(0, start, answers);
        return model.risk().of(chances, values(answers, start));
    }

    /** A feasibility cut knows only the sum of all that is missed, so the path behind it is followed step by step. */
    private List<Breach> missedOnWorstPath(Wall proof) {
        List<Breach> missed = new ArrayList<>();
        double[] state = model.start();
        int before = 0;
        for (int position = 0; position < model.stages() * (model.isCyclic() ? MOST_LAPS : 1); position++) {
            int stage = position % model.stages();
            OptionalInt worst = deepestBranch(
                    solve(stage, List.of(new Trial(state, state))).get(0),
                    model.periodAt(position).chances(model.statesAt(position, before)),
                    state);
            if (worst.isEmpty() || (stage == 0 && !missed.isEmpty())) {
                break;
            }
            before = model.periodAt(position).branches().get(worst.getAsInt()).state();
            MissJob.Missed found = crew.run(
                            List.of(new MissJob(stage, worst.getAsInt(), state, edges[stage + 1].future(before))))
                    .get(0);
            found.breaches().forEach(breach -> missed.add(placed(breach, " on the worst path")));
            state = found.outgoing();
        }
        return missed.isEmpty()
                ? List.of(placed(proof.missedFrom(model.start()), " on the worst path, summed over its steps"))
                : missed;
    }

    private static Breach placed(Breach breach, String where) {
        return new Breach(
                breach.object() + where, breach.limit(), breach.step(), breach.time(), breach.amount(), breach.unit());
    }

    /**
     * For each trail, by how much the cuts overrate the next stage's expected value, summed along it. Its expectation is the
     * bound less the policy's value, and its spread is far below that of a trail's own value. It is infinite for a trail
     * that leads into a limit.
     */
    double[] shortfalls(List<Trail> trails) {
        double[] sums = new double[trails.size()];
        for (int position = lastTrial(trails); position > 0 && !cancellation.isRequested(); position--) {
            List<Trial> trials = trials(trails, position);
            List<List<Answer>> answers = solve(position % model.stages(), trials);
            for (int trail = 0; trail < sums.length; trail++) {
                Visit before = trails.get(trail).visits().get(position - 1);
                double[] chances = model.periodAt(position).chances(model.statesAt(position, before.state()));
                sums[trail] += deepest(answers.get(trail), chances, before.outgoing())
                                .isPresent()
                        ? Double.POSITIVE_INFINITY
                        : model.time().discountAt(position)
                                * (before.future()
                                        - model.risk().of(chances, values(answers.get(trail), before.outgoing())));
            }
        }
        return sums;
    }

    /** For each trial, the answer of every branch of a stage. */
    private List<List<Answer>> solve(int stage, List<Trial> trials) {
        List<Branch> branches = model.periods().get(stage).branches();
        int[] edgesOfRuns = runs(branches, trials.size());
        List<BranchJob> jobs = new ArrayList<>();
        for (Trial trial : trials) {
            for (int run = 1; run < edgesOfRuns.length; run++) {
                int from = edgesOfRuns[run - 1];
                Future future = edges[stage + 1].future(branches.get(from).state());
                jobs.add(new BranchJob(stage, from, edgesOfRuns[run], trial.state, future, trial.guess));
            }
        }
        List<Answer> answers = crew.run(jobs).stream().flatMap(Arrays::stream).toList();
        return IntStream.range(0, trials.size())
                .mapToObj(trial -> answers.subList(trial * branches.size(), (trial + 1) * branches.size()))
                .toList();
    }

    /** Where the runs of branches that make a job begin, and where the last ends. A run stays within one state. */
    private static int[] runs(List<Branch> branches, int trials) {
        List<Integer> starts = new ArrayList<>();
        for (int from = 0, to = 0; from < branches.size(); from = to) {
            while (to < branches.size()
                    && branches.get(to).state() == branches.get(from).state()) {
                to++;
            }
            int runs = (to - from + MOST_BRANCHES - 1) / MOST_BRANCHES;
            for (int run = 0; run < runs; run++) {
                starts.add(from + (to - from) * run / runs);
            }
        }
        int last = starts.get(starts.size() - 1);
        // Threads come in pairs, and an odd job out would leave half of them idle.
        if (trials == 1 && starts.size() % 2 == 1 && branches.size() - last >= 2 * LEAST_BRANCHES) {
            starts.add((last + branches.size()) / 2);
        }
        starts.add(branches.size());
        return starts.stream().mapToInt(start -> start).toArray();
    }

    /** Every outlook of an edge learns from the same answers, by its own probabilities. */
    private void learn(int index, double[] trial, List<Answer> answers) {
        Edge edge = edges[index];
        tried = tried.with(index, trial);
        double negligible = model.scales().negligible();
        double[] values = values(answers, trial);
        List<Outlook> outlooks = new ArrayList<>();
        for (int state = 0; state < edge.outlookOf().length; state++) {
            if (edge.outlookOf()[state] == outlooks.size()) {
                Outlook outlook = edge.outlooks().get(outlooks.size());
                double[] chances = model.periodAt(index).chances(model.statesAfter(index, state));
                outlooks.add(deepest(answers, chances, trial)
                        .map(wall -> outlook.with(wall, trial, model.box()))
                        .orElseGet(() -> outlook.with(outlook.cuts()
                                .with(
                                        Plane.mix(
                                                branch -> answers.get(branch).tangent(),
                                                model.risk().weights(chances, values),
                                                trial.length),
                                        trial,
                                        model.box(),
                                        negligible))));
            }
        }
        edges[index] = edge.with(
                outlooks,
                IntStream.range(0, edge.parts().size())
                        .mapToObj(branch -> answers.get(branch).wall().isPresent()
                                ? edge.parts().get(branch)
                                : edge.parts()
                                        .get(branch)
                                        .with(answers.get(branch).tangent(), trial, model.box(), negligible))
                        .toList());
    }

    private static double[] values(List<Answer> answers, double[] trial) {
        return answers.stream()
                .mapToDouble(answer -> answer.tangent().at(trial))
                .toArray();
    }

    /** Of the branches that can happen, the one that misses its limits most. */
    private static Optional<Wall> deepest(List<Answer> answers, double[] chances, double[] trial) {
        return deepestBranch(answers, chances, trial).stream()
                .mapToObj(branch -> answers.get(branch).wall().orElseThrow())
                .findAny();
    }

    private static OptionalInt deepestBranch(List<Answer> answers, double[] chances, double[] trial) {
        return IntStream.range(0, chances.length)
                .filter(branch ->
                        chances[branch] > 0 && answers.get(branch).wall().isPresent())
                .boxed()
                .min(Comparator.comparingDouble(
                        branch -> answers.get(branch).tangent().at(trial)))
                .map(OptionalInt::of)
                .orElseGet(OptionalInt::empty);
    }
}
