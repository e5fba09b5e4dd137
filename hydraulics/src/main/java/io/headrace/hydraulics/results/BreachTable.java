package io.headrace.hydraulics.results;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.StepResult;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.SoftBreach;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the soft limits that a plan misses. */
public final class BreachTable {
    private BreachTable() {}

    /** Adds the table {@code breaches}, with a row for each step, and a note for each unbroken run of steps. */
    public static void addTo(StepResult.Builder result, ReplayedPlan outcome) {
        List<SoftBreach> all = outcome.penalties().stream()
                .sorted(Comparator.comparingInt(penalty -> penalty.breach().step()))
                .toList();
        result.figure("breaches", "Breaches of soft limits", all.size(), "");
        if (all.isEmpty()) {
            return;
        }
        TableBuilder<SoftBreach> sheet = new TableBuilder<>(all)
                .text("where", penalty -> penalty.breach().object())
                .text("limit", penalty -> penalty.breach().limit())
                .number("step", penalty -> penalty.breach().step() + 1)
                .text("time", penalty -> outcome.network()
                        .time()
                        .stamp(penalty.breach().step()))
                .number("missed_by", penalty -> penalty.breach().amount())
                .text("unit", penalty -> penalty.breach().unit())
                .money("cost", SoftBreach::cost);
        if (outcome.network().tree().scenarioCount() > 1) {
            sheet.number("probability", penalty -> outcome.network().tree().probabilityOf(penalty.node()));
        }
        result.table(sheet.table("breaches", "Breaches of soft limits"));
        List<List<SoftBreach>> runs = new ArrayList<>();
        Map<List<Object>, List<SoftBreach>> open = new HashMap<>();
        for (SoftBreach penalty : all) {
            Breach breach = penalty.breach();
            List<SoftBreach> run = open.remove(List.of(breach.object(), breach.limit(), breach.step()));
            if (run == null) {
                run = new ArrayList<>();
                runs.add(run);
            }
            run.add(penalty);
            open.put(List.of(breach.object(), breach.limit(), breach.step() + 1), run);
        }
        runs.forEach(run -> result.note(describe(run, outcome.network().time())));
    }

    private static String describe(List<SoftBreach> run, TimeGrid time) {
        Breach first = run.get(0).breach();
        DoubleSummaryStatistics sizes =
                run.stream().mapToDouble(penalty -> penalty.breach().amount()).summaryStatistics();
        return "Breach of %s: %s is missed by %s %s from %s to %s, at a cost of %s."
                .formatted(
                        first.object(),
                        first.limit(),
                        Stream.of(sizes.getMin(), sizes.getMax())
                                .map(Numbers::brief)
                                .distinct()
                                .collect(Collectors.joining(" to ")),
                        first.unit(),
                        time.stamp(first.step()),
                        time.stamp(first.step() + run.size()),
                        Numbers.brief(run.stream().mapToDouble(SoftBreach::cost).sum()));
    }
}
