package io.headrace.sdp.results;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.result.Column;
import io.headrace.api.result.Table;
import io.headrace.hydraulics.strategy.States;
import io.headrace.sdp.values.Edge;
import io.headrace.sdp.values.ValueTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Tables with a row for each time and state, and a column for each level, so that a year of days fits a spreadsheet. */
public final class ValueSheets {
    private final ValueTable table;
    private final Series levels;

    private record Row(int time, States states, int state) {}

    public ValueSheets(ValueTable table) {
        this.table = table;
        levels = table.levels();
    }

    /** The water value between each two levels, in money per Mm3 over the given divisor. */
    public Table waterValues(String name, String title, double divisor) {
        List<Row> rows = rows(table.edges());
        List<Column> columns = heads(rows);
        for (int cell = 0; cell < levels.size() - 1; cell++) {
            double from = levels.at(cell);
            double to = levels.at(cell + 1);
            columns.add(column(
                    Numbers.brief(from) + " to " + Numbers.brief(to) + " Mm3",
                    rows,
                    row -> table.edges().get(row.time).curves().get(row.state).waterValue(from, to) / divisor));
        }
        return new Table(name, title, columns);
    }

    /** Takes m3/s by stage, state and start level. */
    public Table releases(double[][][] discharges) {
        List<Row> rows = rows(table.edges().subList(1, table.edges().size()));
        List<Column> columns = heads(rows);
        IntStream.range(0, levels.size())
                .forEach(level -> columns.add(column(
                        Numbers.brief(levels.at(level)) + " Mm3",
                        rows,
                        row -> discharges[row.time][row.state][level])));
        return new Table("release-policy", "Mean discharge in m3/s, by the volume at the start of the stage", columns);
    }

    private static List<Row> rows(List<Edge> edges) {
        return IntStream.range(0, edges.size())
                .boxed()
                .flatMap(time -> IntStream.range(0, edges.get(time).states().count())
                        .mapToObj(state -> new Row(time, edges.get(time).states(), state)))
                .toList();
    }

    private List<Column> heads(List<Row> rows) {
        return new ArrayList<>(List.of(
                new Column.Textual(
                        "time",
                        rows.stream()
                                .map(row -> table.coverage()
                                        .time()
                                        .startOf(row.time)
                                        .toOffsetDateTime()
                                        .toString())
                                .toList()),
                column("state", rows, row -> row.state + 1),
                column("probability", rows, row -> row.states.probabilities().at(row.state)),
                column("price", rows, row -> row.states.prices().at(row.state)),
                column("inflow", rows, row -> row.states.others().get(0).at(row.state))));
    }

    private static Column column(String name, List<Row> rows, ToDoubleFunction<Row> cell) {
        return new Column.Numeric(name, Series.generate(rows.size(), row -> cell.applyAsDouble(rows.get(row))));
    }
}
