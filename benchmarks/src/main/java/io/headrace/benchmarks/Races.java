package io.headrace.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs two contenders by turns, so that a machine's slow spell falls on both. */
record Races(Programs programs, int rounds) {
    void speed(List<Case> cases, Path solver) throws IOException {
        Sheet.head("study", "baseline, s", "Headrace, s", "ratio", "baseline, MB", "Headrace, MB");
        for (Case study : cases) {
            Samples theirs = new Samples();
            Samples ours = new Samples();
            for (int round = 1; round <= rounds; round++) {
                announce(study, round);
                Map<String, Double> answers = study.recorded();
                if (answers.isEmpty()) {
                    Run baseline = programs.baseline(solver, study.files().get(0));
                    answers = study.answersOf(baseline);
                    theirs.add(study.baselineSeconds(baseline), baseline);
                }
                Run run = programs.headrace(study.files());
                ours.add(study.seconds(run, answers), run);
            }
            print(study, theirs, ours);
        }
    }

    /** The times are those of all steps, which on one thread and on two must find the same. */
    void threads(List<Case> cases) throws IOException {
        Sheet.head("study", "one thread, s", "two threads, s", "ratio", "one thread, MB", "two threads, MB");
        for (Case study : cases) {
            Samples one = new Samples();
            Samples two = new Samples();
            for (int round = 1; round <= rounds; round++) {
                announce(study, round);
                if (!onThreads(study, 1, one)
                        .findings()
                        .equals(onThreads(study, 2, two).findings())) {
                    throw new BenchmarkFailure(study.name() + " has other results on two threads than on one.");
                }
            }
            print(study, one, two);
        }
    }

    private Run onThreads(Case study, int threads, Samples samples) throws IOException {
        Run run = programs.headrace(study.files().subList(0, 1), "--threads", Integer.toString(threads));
        samples.add(
                run.seconds(
                        run.steps().properties().stream().map(Map.Entry::getKey).toList()),
                run);
        return run;
    }

    private void announce(Case study, int round) {
        System.err.println(study.name() + ": round " + round + " of " + rounds);
    }

    private static void print(Case study, Samples first, Samples second) {
        Sheet.row(
                study.name(),
                first.times(),
                second.times(),
                Sheet.number(first.median() / second.median()),
                Sheet.number(first.megabytes()),
                Sheet.number(second.megabytes()));
    }
}
