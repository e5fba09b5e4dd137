package io.headrace.sdp.results;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.result.Table;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.hydraulics.strategy.MarkovStates;
import io.headrace.sdp.values.StageValueCurves;
import io.headrace.sdp.values.ValueTable;
import java.util.List;
import java.util.stream.IntStream;

/** Tables with a row for each time and state, and a column for each level, so that a year of days fits a spreadsheet. */
public final class ValueSheets {
    private final ValueTable table;
    private final Series levels;

    private record StateRow(int time, MarkovStates states, int state) {}

    public ValueSheets(ValueTable table) {
        this.table = table;
        levels = table.levels();
    }

    /** The water value between each two levels, in money per Mm3 over the given divisor. */
    public Table waterValues(String name, String title, double divisor) {
        TableBuilder<StateRow> sheet = heads(table.edges());
        for (int cell = 0; cell < levels.size() - 1; cell++) {
            double from = levels.at(cell);
            double to = levels.at(cell + 1);
            sheet.number(
                    Numbers.brief(from) + " to " + Numbers.brief(to) + " Mm3",
                    row -> table.edges().get(row.time).curves().get(row.state).waterValue(from, to) / divisor);
        }
        return sheet.table(name, title);
    }

    /** Takes m3/s by stage, state and start level. */
    public Table releases(double[][][] discharges) {
        TableBuilder<StateRow> sheet =
                heads(table.edges().subList(1, table.edges().size()));
        IntStream.range(0, levels.size())
                .forEach(level -> sheet.number(
                        Numbers.brief(levels.at(level)) + " Mm3", row -> discharges[row.time][row.state][level]));
        return sheet.table("release-policy", "Mean discharge in m3/s, by the volume at the start of the stage");
    }

    private static List<StateRow> rows(List<StageValueCurves> edges) {
        return IntStream.range(0, edges.size())
                .boxed()
                .flatMap(time -> IntStream.range(0, edges.get(time).states().count())
                        .mapToObj(state -> new StateRow(time, edges.get(time).states(), state)))
                .toList();
    }

    private TableBuilder<StateRow> heads(List<StageValueCurves> edges) {
        return new TableBuilder<>(rows(edges))
                .text("time", row -> table.coverage()
                        .time()
                        .startOf(row.time)
                        .toOffsetDateTime()
                        .toString())
                .number("state", row -> row.state + 1)
                .number("probability", row -> row.states.probabilities().at(row.state))
                .number("price", row -> row.states.prices().at(row.state))
                .number("inflow", row -> row.states.others().get(0).at(row.state));
    }
}
