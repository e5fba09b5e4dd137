package io.headrace.sddp.results;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Column;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.Trace;
import io.headrace.sddp.model.SddpModel;
import io.headrace.sddp.training.SampleEstimate;
import io.headrace.sddp.work.ForwardPass;
import io.headrace.sddp.work.StageVisit;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the trained policy does on sampled paths, through one lap of the stages. */
public final class ForwardPassResults {
    private static final int[] PERCENTILES = {5, 25, 50, 75, 95};

    private final SddpModel model;
    private final TimeGrid time;
    private final List<String> reservoirs;
    private final List<ForwardPass> forwardPasses;

    /** One quantity of one reservoir at one time, on one forward pass. */
    @FunctionalInterface
    private interface VisitValue {
        double of(ForwardPass forwardPass, int reservoir, int position);
    }

    public ForwardPassResults(SddpModel model, List<ForwardPass> forwardPasses) {
        this.model = model;
        this.forwardPasses = forwardPasses;
        time = model.time();
        reservoirs = model.space().reservoirs();
    }

    public void addFigures(StepResult.Builder result, IntPredicate autoregressive) {
        SampleEstimate value = SampleEstimate.of(forwardPasses.stream()
                .mapToDouble(forwardPass -> forwardPass.value(time))
                .toArray());
        result.figure("simulated", "Simulated mean", value.mean(), Money.AMOUNT)
                .figure("simulated_margin", "± at 95 % confidence", value.margin(), Money.AMOUNT);
        List<Breach> missed = forwardPasses.stream()
                .flatMap(forwardPass -> forwardPass.missed().stream())
                .toList();
        if (!missed.isEmpty()) {
            result.warning(
                    "On %s of %s sampled paths the policy does not yet keep every limit, such as the %s of %s in step %s."
                            .formatted(
                                    missed.size(),
                                    forwardPasses.size(),
                                    missed.get(0).limit(),
                                    missed.get(0).object(),
                                    missed.get(0).step() + 1),
                    "Train longer.");
        }
        if (IntStream.range(0, reservoirs.size()).anyMatch(autoregressive)) {
            negativeInflows(result, autoregressive);
        }
    }

    private void negativeInflows(StepResult.Builder result, IntPredicate autoregressive) {
        double percent = 100
                * forwardPasses.stream()
                        .flatMap(forwardPass -> forwardPass.visits().stream())
                        .flatMapToDouble(visit -> IntStream.range(0, reservoirs.size())
                                .filter(autoregressive)
                                .mapToDouble(reservoir -> visit.inflows().at(reservoir) < 0 ? 1 : 0))
                        .average()
                        .orElse(0);
        double madeUp = forwardPasses.stream()
                        .flatMap(forwardPass -> forwardPass.visits().stream())
                        .mapToDouble(StageVisit::madeUp)
                        .sum()
                / forwardPasses.size();
        result.figure("negative_inflows", "Negative inflows", percent, "%")
                .figure("made_up_water", "Made-up water per path", madeUp, "Mm3");
        if (percent > 0 || madeUp > 0) {
            MathContext digits = new MathContext(3);
            result.note(
                    ("%s %% of the sampled inflows were negative. Where a reservoir could not bear that, water was made up at %s per Mm3: "
                                    + "%s Mm3 on a mean path. The objective includes that cost.")
                            .formatted(
                                    Numbers.rounded(percent, digits),
                                    Numbers.rounded(model.scales().penalty(), digits),
                                    Numbers.rounded(madeUp, digits)));
        }
    }

    public void addBands(StepResult.Builder result) {
        bands(
                result,
                "water-values",
                "Water value",
                "per Mm3",
                time.steps(),
                (forwardPass, reservoir, stage) ->
                        forwardPass.visits().get(stage).waterValues()[reservoir]);
        bands(result, "volumes", "Volume", "Mm3", time.steps() + 1, (forwardPass, reservoir, edge) -> forwardPass
                .stateBefore(edge)[reservoir]);
    }

    private void bands(
            StepResult.Builder result, String name, String title, String unit, int times, VisitValue reading) {

        // A row for each reservoir and time, with the forward passes' values in rising order.
        double[][] rows = new double[reservoirs.size() * times][];
        Arrays.setAll(rows, row -> forwardPasses.stream()
                .mapToDouble(forwardPass -> reading.of(forwardPass, row / times, row % times) + 0.0)
                .sorted()
                .toArray());
        List<Column> columns = new ArrayList<>(List.of(
                new Column.Textual(
                        "reservoir",
                        IntStream.range(0, rows.length)
                                .mapToObj(row -> reservoirs.get(row / times))
                                .toList()),
                new Column.Textual(
                        "time",
                        IntStream.range(0, rows.length)
                                .mapToObj(row -> time.startOf(row % times)
                                        .toOffsetDateTime()
                                        .toString())
                                .toList()),
                new Column.Numeric("mean", Series.generate(rows.length, row -> Arrays.stream(rows[row])
                        .average()
                        .orElseThrow()))));
        Arrays.stream(PERCENTILES)
                .forEach(percent -> columns.add(new Column.Numeric(
                        "p" + percent, Series.generate(rows.length, row -> percentile(rows[row], percent)))));
        result.table(new Table(
                name, title + " on the sampled paths, " + (unit.startsWith("per") ? "" : "in ") + unit, columns));
        String heading = title + ": the median, and the middle 50 % and 90 % of the paths";
        List<Chart.Lines> panels = new ArrayList<>();
        for (int reservoir = 0; reservoir < reservoirs.size(); reservoir++) {
            int first = reservoir * times;
            // A water value is drawn from its stage's start, and the last one is held to the end.
            IntFunction<Series> line = percent ->
                    Series.generate(time.steps() + 1, at -> percentile(rows[first + Math.min(at, times - 1)], percent));
            panels.add(new Chart.Lines(
                    reservoirs.size() == 1 ? heading : reservoirs.get(reservoir),
                    Axis.of(time),
                    Stream.concat(
                                    IntStream.of(5, 95, 25, 75)
                                            .mapToObj(percent -> new Trace(
                                                    percent + " %", unit, Trace.Style.BAND, line.apply(percent))),
                                    Stream.of(new Trace("Median", unit, Trace.Style.LINE, line.apply(50))))
                            .toList()));
        }
        result.chart(panels.size() == 1 ? panels.get(0) : new Chart.Panels(heading, panels));
    }

    private static double percentile(double[] rising, int percent) {
        return rising[Math.max(0, (percent * rising.length + 99) / 100 - 1)];
    }
}
