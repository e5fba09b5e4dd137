package io.headrace.sddp;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.hydraulics.cuts.Plane;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.sddp.cuts.Edge;
import io.headrace.sddp.model.Model;
import io.headrace.sddp.results.CutResults;
import io.headrace.sddp.results.LogResults;
import io.headrace.sddp.results.TrailResults;
import io.headrace.sddp.sampling.Draws;
import io.headrace.sddp.stage.StageFailure;
import io.headrace.sddp.stopping.Iteration;
import io.headrace.sddp.training.Options;
import io.headrace.sddp.training.Passes;
import io.headrace.sddp.training.Progress;
import io.headrace.sddp.training.RangeSweep;
import io.headrace.sddp.training.Trainer;
import io.headrace.sddp.work.Crew;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One training, from a step's problem to its result. */
final class Training {
    /** A step that has been told to stop shows its policy on no more paths than this. */
    private static final int HURRIED_SAMPLES = 10;

    private final Problem problem;
    private final Model model;
    private final RunContext context;
    private final Options options;
    private final Optional<Progress> savedCuts;
    private final Journal journal;

    Training(Problem problem, RunContext context) {
        this.problem = problem;
        this.context = context;
        model = problem.model();
        options = SddpKeys.options(context.parameters(), model.time());
        savedCuts = problem.savedCuts();
        journal = new Journal(context, model, key());
    }

    private String key() {
        Fingerprint key = new Fingerprint()
                .add(problem.blank().origin().model())
                .add(problem.blank().origin().waterways().toString())
                .add(model.start())
                .add(model.statesAt(0, 0))
                .add(options.toString())
                .add(context.parameters().get(SddpKeys.CUTS))
                .add(context.solver().name());
        savedCuts.ifPresent(saved -> saved.edges().stream()
                .flatMap(Edge::pools)
                .forEach(pool -> key.add(
                        pool.planes().stream().mapToDouble(Plane::intercept).toArray())));
        return key.digest();
    }

    StepResult run() {
        try (Crew crew = new Crew(context.executor(), model, options.selection())) {
            Progress start = journal.resume(problem.blank().edges())
                    .or(() -> savedCuts)
                    .orElseGet(() -> new Progress(
                            problem.firstCuts().edges(crew), problem.blank().trials(), List.of()));
            Passes passes = new Passes(model, crew, context.cancellation(), start.edges(), start.trials());
            try {
                return train(passes);
            } catch (StageFailure failure) {
                journal.finish();
                StepResult.Builder result =
                        StepResult.builder(Status.FAILED).note(explain(failure) + " The cuts so far are in cuts.json.");
                journal.log().stream()
                        .reduce((older, newer) -> newer)
                        .ifPresent(last -> result.figure("objective", "Bound", last.bound(), ""));
                return describe(result, passes, false).build();
            } catch (StepFailedException failure) {
                // As when a cluster has no worker left.
                journal.finish();
                throw failure;
            }
        } catch (StageFailure failure) {
            throw new StepFailedException(explain(failure), failure);
        }
    }

    private StepResult train(Passes passes) {
        Status status = new Trainer(model, options, passes, journal.log(), context.cancellation()).train(journal);
        journal.finish();
        boolean stopped = status == Status.INTERRUPTED || status == Status.TIME_LIMIT;
        if (!stopped) {
            sweep(passes);
        }
        // The sweep, or a stop within an iteration, leaves cuts that the log does not know of.
        double logged =
                journal.log().stream().mapToDouble(Iteration::bound).min().orElse(Double.POSITIVE_INFINITY);
        StepResult.Builder result =
                StepResult.builder(status).figure("objective", "Bound", Math.min(logged, passes.bound()), "");
        int samples = context.parameters().get(SddpKeys.SAMPLES);
        TrailResults trails = new TrailResults(
                model,
                passes.sample(
                        Draws.of(options.seed(), -3).nextLong(),
                        status == Status.INTERRUPTED ? Math.min(samples, HURRIED_SAMPLES) : samples,
                        model.stages(),
                        false));
        trails.addFigures(result, problem.inflows()::follows);
        describe(result, passes, status == Status.CONVERGED);
        trails.addBands(result);
        if (!model.risk().isNeutral()) {
            result.note("The bound allows for risk and the simulated mean does not, so the two need not meet.");
        }
        return result.build();
    }

    private void sweep(Passes passes) {
        RangeSweep sweep = RangeSweep.after(
                model, options, journal.log().size(), context.parameters().find(SddpKeys.RANGE_POINTS));
        long began = System.nanoTime();
        sweep.run(passes);
        if (sweep.points() > 0) {
            context.progress(String.format(
                    Locale.ROOT,
                    "cuts at %d volumes from empty to full in each stage, %.1f s",
                    sweep.points(),
                    (System.nanoTime() - began) / 1e9));
        }
    }

    private StepResult.Builder describe(StepResult.Builder result, Passes passes, boolean converged) {
        result.figure("iterations", "Iterations", journal.log().size(), "");
        CutResults.addTo(result, problem.blank().with(passes.edges(), passes.trials(), converged));
        LogResults.addTo(result, journal.log());
        problem.addTo(result);
        journal.addTo(result);
        return result;
    }

    private String explain(StageFailure failure) {
        Optional<Path> folder = context.workFolder();
        if (folder.isEmpty() || failure.program().isEmpty()) {
            return failure.getMessage() + " It could not be saved.";
        }
        try {
            return failure.getMessage() + " It is saved as "
                    + Files.writeString(
                            Files.createDirectories(folder.get()).resolve("failed-stage.mps"), failure.program())
                    + ".";
        } catch (IOException e) {
            return failure.getMessage() + " It could not be saved in " + folder.get() + ".";
        }
    }
}
