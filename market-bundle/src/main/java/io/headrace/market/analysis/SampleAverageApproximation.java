package io.headrace.market.analysis;

import io.headrace.api.result.Status;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.results.SampleStatistics;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.RecourseEvaluator;
import io.headrace.market.engine.TwoStageSolution;
import io.headrace.market.engine.TwoStageSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * Sample average approximation (Biel 2021, 2.1), with the common random numbers of Mak, Morton and Wood (1999): the
 * decision from one sample is valued on fresh paths, and on further samples is held against each one's own optimum.
 */
public final class SampleAverageApproximation {
    /** Fresh paths are valued so many at a time, which bounds the memory for their bases. */
    private static final int SLICE = 500;

    private final TwoStageSolver engine;
    private final ScenarioSource source;
    private final SaaSettings settings;
    private long streams;

    /**
     * How the samples grow.
     *
     * @param samples the size of the first, which doubles from round to round
     * @param evaluation the fresh paths on which a decision is valued, or 0 for as many as the batches have
     * @param tolerance the most that the decision may lose against the true optimum, as a share of the stake
     */
    public record SaaSettings(int samples, int mostSamples, int batches, int evaluation, double tolerance, int seed) {}

    /**
     * What one sample size shows.
     *
     * @param loss the most that its decision loses against the optimum
     * @param vss empty if the deterministic decision left a fresh path without a plan
     */
    public record SaaEstimate(
            int samples, ConfidenceInterval optimum, double loss, Optional<ConfidenceInterval> vss, double stake) {}

    /**
     * The end of the rounds.
     *
     * @param answer that of the last estimate, if there is one
     * @param unsafe the sample sizes whose decision left a fresh path without a plan
     */
    public record SaaResult(Status status, SolvedProblem answer, List<SaaEstimate> estimates, List<Integer> unsafe) {}

    public SampleAverageApproximation(TwoStageSolver engine, ScenarioSource source, SaaSettings settings) {
        this.engine = new TwoStageSolver(
                engine.problem(), engine.options(), engine.resources().silent());
        this.source = source;
        this.settings = settings;
        // The generator's own paths are stream 0, and a simulation's come next.
        streams = (1L + settings.seed) << 32;
    }

    /** Takes what gives the fault to throw for a sample on which no decision is feasible. */
    public SaaResult run(Consumer<String> progress, Function<ScenarioTree, RuntimeException> infeasible) {
        List<SaaEstimate> estimates = new ArrayList<>();
        List<Integer> unsafe = new ArrayList<>();
        Optional<SolvedProblem> reported = Optional.empty();
        for (int size = settings.samples; ; size = (int) Math.min(2L * size, settings.mostSamples)) {
            progress.accept("solving " + (settings.batches + 1) + " samples of " + size + " scenarios");
            ScenarioTree sample = draw(size);
            SolvedProblem answer = (reported.isEmpty()
                            ? SolvedProblem.findFirst(engine, sample)
                            : SolvedProblem.find(engine, sample))
                    .orElseThrow(() -> infeasible.apply(sample));
            Optional<SaaEstimate> estimate = estimate(answer);
            estimate.ifPresent(estimates::add);
            reported = estimate.isPresent() || estimates.isEmpty() ? Optional.of(answer) : reported;
            Optional<Status> end = engine.resources().cancellation().reason().map(Status::of);
            if (estimate.isEmpty() && end.isEmpty()) {
                unsafe.add(size);
            }
            estimate.ifPresent(found -> progress.accept(String.format(
                    Locale.ROOT,
                    "the optimum is from %.2f to %.2f, and the decision loses at most %.2g of its stake",
                    found.optimum.low(),
                    found.optimum.high(),
                    found.loss / found.stake)));
            if (estimate.filter(found -> found.loss
                            <= settings.tolerance * found.stake + 10 * TwoStageSolution.noise(found.optimum.low()))
                    .isPresent()) {
                end = Optional.of(Status.CONVERGED);
            }
            if (end.isPresent() || size >= settings.mostSamples) {
                return new SaaResult(end.orElse(Status.ITERATION_LIMIT), reported.orElseThrow(), estimates, unsafe);
            }
        }
    }

    private ScenarioTree draw(int count) {
        return source.sample(++streams, count);
    }

    /** Empty if the decision left a fresh path without a plan, or if it was interrupted. */
    private Optional<SaaEstimate> estimate(SolvedProblem answer) {
        int size = answer.paths().scenarioCount();
        double[] decision = answer.solution().best().decision();
        double[] losses = new double[settings.batches];
        for (int batch = 0; batch < losses.length; batch++) {
            if (engine.resources().cancellation().isRequested()) {
                return Optional.empty();
            }
            Optional<Double> loss = engine.solve(draw(size), List.of(decision))
                    .flatMap(own -> own.starts().get(0).map(held -> own.bound() - held.objective()));
            if (loss.isEmpty()) {
                return Optional.empty();
            }
            losses[batch] = loss.get();
        }
        int count = settings.evaluation > 0 ? settings.evaluation : settings.batches * size;
        double[] totals = new double[count];
        double[] gains = new double[count];
        for (int done = 0; done < count; done += SLICE) {
            try (RecourseEvaluator fresh =
                    new RecourseEvaluator(engine.problem(), draw(Math.min(SLICE, count - done)), engine.resources())) {
                Optional<EvaluatedDecision> own = fresh.value(decision, true);
                Optional<EvaluatedDecision> other = answer.deterministic().flatMap(mean -> fresh.value(mean, true));
                if (own.isEmpty() || engine.resources().cancellation().isRequested()) {
                    return Optional.empty();
                }
                for (int path = 0; path < own.get().totals().length; path++) {
                    totals[done + path] = own.get().totals()[path];
                    gains[done + path] = other.isPresent()
                            ? totals[done + path] - other.get().totals()[path]
                            : Double.NaN;
                }
            }
        }
        SampleMean loss = SampleMean.of(losses);
        return Optional.of(new SaaEstimate(
                size,
                SampleMean.of(totals).raisedBy(loss),
                loss.value + loss.margin,
                Optional.of(SampleMean.of(gains))
                        .filter(gain -> !Double.isNaN(gain.value))
                        .map(gain -> gain.raisedBy(loss)),
                answer.solution().stake()));
    }

    private record SampleMean(double value, double margin) {
        static SampleMean of(double[] values) {
            SampleStatistics sample = new SampleStatistics(
                    DoubleStream.generate(() -> 1).limit(values.length).toArray(), false);
            return new SampleMean(sample.mean(index -> values[index]), sample.margin(index -> values[index]));
        }

        /** The optimum is at least what the decision earns, and at most that and its loss. The two are independent. */
        ConfidenceInterval raisedBy(SampleMean loss) {
            return new ConfidenceInterval(value - margin, value + loss.value + Math.hypot(margin, loss.margin));
        }
    }
}
