package io.headrace.sddp.training;

import io.headrace.api.control.Cancellation;
import io.headrace.api.result.Status;
import io.headrace.sddp.model.SddpModel;
import io.headrace.sddp.sampling.DriestPath;
import io.headrace.sddp.sampling.RandomDraws;
import io.headrace.sddp.stopping.StoppingRule;
import io.headrace.sddp.stopping.TimeLimit;
import io.headrace.sddp.stopping.TrainingIteration;
import io.headrace.sddp.work.ForwardPass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Stochastic dual dynamic programming (Pereira and Pinto 1991), with feasibility cuts. Not thread-safe. */
public final class SddpTrainer {
    /** Passes along the driest path in one iteration. */
    private static final int MOST_PROBES = 100;
    /** The share of a bound by which rounding may lift it. */
    private static final double ROUNDING = 1e-10;

    private final SddpModel model;
    private final TrainingOptions options;
    private final ForwardBackwardPasses passes;
    private final Cancellation cancellation;
    private final List<TrainingIteration> log;
    private final int length;
    private final int[] driest;
    private final long started = System.nanoTime();
    private final double secondsBefore;

    public SddpTrainer(
            SddpModel model,
            TrainingOptions options,
            ForwardBackwardPasses passes,
            List<TrainingIteration> log,
            Cancellation cancellation) {
        this.model = model;
        this.options = options;
        this.passes = passes;
        this.cancellation = cancellation;
        this.log = new ArrayList<>(log);
        length = options.laps() * model.stages();
        driest = new DriestPath().path(model, length, 0, 0);
        secondsBefore = log.isEmpty() ? 0 : log.get(log.size() - 1).seconds();
    }

    /** Iterates until a rule says stop. The listener gets the progress after each whole iteration. */
    public Status train(Consumer<TrainingState> listener) {
        List<StoppingRule> rules = Stream.concat(options.rules().stream(), Stream.of(new TimeLimit(cancellation)))
                .toList();
        while (true) {
            Optional<Status> verdict =
                    rules.stream().flatMap(rule -> rule.verdict(log).stream()).findFirst();
            if (verdict.isPresent()) {
                return verdict.get();
            }
            iterate().ifPresent(iteration -> {
                log.add(iteration);
                listener.accept(new TrainingState(passes.edges(), passes.trials(), log));
            });
        }
    }

    /** Empty if it was cancelled. The cuts that it had made by then are valid all the same. */
    private Optional<TrainingIteration> iterate() {
        if (log.isEmpty()) {
            probe();
        }
        List<Long> draws = LongStream.range(0, options.paths())
                .mapToObj(path -> (long) log.size() * options.paths() + path)
                .toList();
        List<ForwardPass> forwardPasses = passes.forwardPass(
                draws.stream().map(this::start).toList(),
                draws.stream()
                        .map(draw -> options.sampling().path(model, length, options.seed(), draw))
                        .toList());
        passes.backwardPass(forwardPasses);
        if (passes.edges().stream().anyMatch(edge -> edge.feasibilityCutCount() > 0)) {
            probe();
        }
        double bound = passes.bound();
        SampleEstimate gap = gap();
        if (cancellation.isRequested()) {
            return Optional.empty();
        }
        double before = log.isEmpty() ? bound : log.get(log.size() - 1).bound();
        return Optional.of(new TrainingIteration(
                bound > before && bound - before <= ROUNDING * Math.abs(bound) ? before : bound,
                forwardPasses.stream()
                        .filter(forwardPass -> Arrays.equals(forwardPass.start(), model.start()))
                        .mapToDouble(forwardPass -> forwardPass.value(model.time()))
                        .average()
                        .orElse(Double.NaN),
                forwardPasses.stream()
                        .mapToDouble(forwardPass -> forwardPass.turnover(model.time()))
                        .average()
                        .orElseThrow(),
                gap.mean(),
                gap.margin(),
                secondsBefore + (System.nanoTime() - started) / 1e9));
    }

    private double[] start(long draw) {
        double[] start = model.start().clone();
        if (Math.floor((double) (draw + 1) * options.explore()) > Math.floor((double) draw * options.explore())) {
            SplittableRandom random = RandomDraws.of(options.seed(), draw, -1);
            for (int reservoir = 0; reservoir < model.space().reservoirs().size(); reservoir++) {
                start[reservoir] =
                        random.nextDouble() * model.space().maxVolumes().at(reservoir);
            }
        }
        return start;
    }

    /** Adds feasibility cuts until the policy gets through the driest path, or until they prove that none can. */
    private void probe() {
        for (int round = 0; round < MOST_PROBES && !cancellation.isRequested(); round++) {
            List<ForwardPass> forwardPasses = passes.forwardPass(List.of(model.start()), List.of(driest));
            if (forwardPasses.get(0).missed().isEmpty()) {
                return;
            }
            passes.backwardPass(forwardPasses);
            passes.bound();
        }
    }

    private SampleEstimate gap() {
        int iteration = log.size() + 1;
        int samples = options.rules().stream()
                .mapToInt(rule -> rule.gapSamples(iteration))
                .max()
                .orElse(0);
        return samples == 0
                ? SampleEstimate.NONE
                : SampleEstimate.of(passes.shortfalls(passes.sample(
                        RandomDraws.of(options.seed(), iteration, -2).nextLong(), samples, length, true)));
    }
}
