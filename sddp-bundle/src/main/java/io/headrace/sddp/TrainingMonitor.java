package io.headrace.sddp;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.sddp.cuts.StageValueFunctions;
import io.headrace.sddp.model.SddpModel;
import io.headrace.sddp.stopping.TrainingIteration;
import io.headrace.sddp.training.Checkpoint;
import io.headrace.sddp.training.TrainingState;
import java.io.IOException;
import java.math.MathContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a training: it tells the user how it goes, and keeps the checkpoint. */
final class TrainingMonitor implements Consumer<TrainingState> {
    /** After so many iterations, the live log has at most a line a second. */
    private static final int ALWAYS_SHOWN = 10;

    private final RunContext context;
    private final Optional<Checkpoint> checkpoint;
    private final double interval;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<Fault> warnings = new LinkedHashSet<>();
    private @Nullable TrainingState latest;
    private int shown;
    private double shownAt;
    private int saved;
    private double savedAt;

    /** Takes a digest of all that decides the course of the training. */
    TrainingMonitor(RunContext context, SddpModel model, String key) {
        this.context = context;
        checkpoint = context.workFolder().map(folder -> new Checkpoint(folder, model, key));
        interval = context.parameters().get(SddpKeys.CHECKPOINT).toMillis() / 1e3;
    }

    /** Where an earlier run of the same training had got to. */
    Optional<TrainingState> resume(List<StageValueFunctions> shape) {
        try {
            latest = checkpoint.isPresent() ? checkpoint.get().load(shape).orElse(null) : null;
        } catch (IOException e) {
            say("An earlier run left a checkpoint, but " + e.getMessage() + ". Training starts afresh.");
        }
        if (latest != null) {
            saved = latest.log().size();
            savedAt = last(latest).seconds();
            say("Training resumes from the checkpoint after iteration " + saved + ".");
        }
        return Optional.ofNullable(latest);
    }

    @Override
    public void accept(TrainingState progress) {
        latest = progress;
        double seconds = last(progress).seconds();
        if (seconds - savedAt >= interval) {
            save(progress);
        }
        if (progress.log().size() <= ALWAYS_SHOWN
                || seconds - shownAt >= 1
                || !Double.isNaN(last(progress).gap())) {
            show(progress);
        }
    }

    /** Shows and saves the last whole iteration, so that not even the failure of a later step loses it. */
    void finish() {
        if (latest != null) {
            save(latest);
            show(latest);
        }
    }

    private void save(TrainingState progress) {
        if (checkpoint.isPresent() && progress.log().size() > saved) {
            saved = progress.log().size();
            savedAt = last(progress).seconds();
            try {
                checkpoint.get().save(progress);
            } catch (IOException e) {
                Fault unsaved = new Fault(
                        Location.NOWHERE,
                        "A checkpoint could not be written (" + e.getClass().getSimpleName()
                                + "), so a crash would lose the training.",
                        "Check that the results' disk has room.");
                if (warnings.add(unsaved)) {
                    context.progress(unsaved.problem());
                }
            }
        }
    }

    private void show(TrainingState progress) {
        TrainingIteration line = last(progress);
        if (progress.log().size() > shown) {
            shown = progress.log().size();
            shownAt = line.seconds();
            context.progress(String.format(
                    Locale.ROOT,
                    "iteration %d: bound %s%s%s, %.1f s",
                    shown,
                    money(line.bound()),
                    Double.isNaN(line.simulated()) ? "" : ", simulated " + money(line.simulated()),
                    Double.isFinite(line.gap())
                            ? ", gap " + Numbers.brief(line.gap()) + " ± " + Numbers.brief(line.gapMargin())
                            : "",
                    line.seconds()));
        }
    }

    private static String money(double amount) {
        return Numbers.rounded(amount, new MathContext(10));
    }

    private static TrainingIteration last(TrainingState progress) {
        return progress.log().get(progress.log().size() - 1);
    }

    private void say(String note) {
        if (notes.add(note)) {
            context.progress(note);
        }
    }

    List<TrainingIteration> log() {
        return latest == null ? List.of() : latest.log();
    }

    void addTo(StepResult.Builder result) {
        notes.forEach(result::note);
        warnings.forEach(result::warning);
    }
}
