package io.headrace.market.week;

import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.List;
import java.util.stream.IntStream;

/** A week's cuts as a product, a file, figures and a chart. */
public final class WeekResults {
    private WeekResults() {}

    public static StepResult.Builder of(Status status, WeekValues values, Watercourse today) {
        return of(status, values, RiverTraits.sizesOf(today), today);
    }

    /** For cuts that were made for the watercourse of another run. */
    public static StepResult.Builder of(Status status, WeekValues values, RiverTraits madeFor, Watercourse today) {
        double[] volumes = values.reservoirs().stream()
                .mapToDouble(name ->
                        today.reservoirs().get(today.reservoirIndex(name)).startVolume())
                .toArray();
        List<Integer> reservoirs = IntStream.range(0, volumes.length).boxed().toList();
        TableBuilder<Integer> sheet = new TableBuilder<>(reservoirs)
                .text("reservoir", values.reservoirs()::get)
                .number("volume", index -> volumes[index]);
        values.edges()
                .forEach(edge -> sheet.number(
                        edge.time().toString(), index -> edge.at(volumes).slopes()[index]));
        WeekValues.DatedCuts last = values.edges().get(values.edges().size() - 1);
        return StepResult.builder(status)
                .product(values)
                .document(WeekFile.write(values, madeFor))
                .figure(
                        "objective",
                        "Worth of the start volumes",
                        values.edges().get(0).at(volumes).preciselyAt(volumes),
                        Money.AMOUNT)
                .figure(
                        "cuts",
                        "Cuts",
                        values.edges().stream()
                                .mapToInt(edge -> edge.cuts().size())
                                .sum(),
                        "")
                .table(sheet.table("water-values", "Money per Mm3 at the start volumes"))
                .chart(new Chart.Bars(
                        "Water values at the start volumes",
                        values.reservoirs(),
                        List.of(new Trace(
                                last.time().toString(),
                                "per Mm3",
                                Trace.Style.STEPS,
                                Series.of(last.at(volumes).slopes())))));
    }
}
