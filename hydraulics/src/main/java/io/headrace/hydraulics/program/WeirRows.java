package io.headrace.hydraulics.program;

import io.headrace.api.lp.LpModel;
import io.headrace.api.model.Curve;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TunnelSystems;
import io.headrace.hydraulics.physics.Curves;
import io.headrace.hydraulics.replay.HydraulicState;
import java.util.Arrays;
import java.util.List;

/**
 * The flow over weirs, with a column for each part of a curve above its crest. Left free, a program may fill those
 * parts first, and so spill at a level that cannot. A weir can therefore be pinned to one part.
 */
public final class WeirRows {
    /** A weir at a node whose level may be on any part of its curve. */
    public static final int FREE = -2;

    /** A weir at a node whose level stays at or below its crest. */
    public static final int DRY = -1;

    /** A curve is written up to so many segments above the present one, and straight from there. */
    private static final int SEGMENTS_AHEAD = 2;

    private static final double AT_THE_END = 1e-7;
    private static final double PRESSING = 1e-4;

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final List<TunnelSystems.Weir> weirs;
    private final WeirColumns[][] written;

    private record WeirColumns(LinearExpression state, LinearExpression flow, int row, int[] parts) {}

    WeirRows(LpBuilder lp) {
        this.lp = lp;
        network = lp.network();
        weirs = network.basins().weirs();
        written = new WeirColumns[weirs.size()][network.nodes()];
    }

    /** The segment of a weir's curve that some waters are on, or {@link #DRY}. */
    public static int segment(PlanningProblem network, HydraulicState waters, TunnelSystems.Weir weir, int node) {
        return Math.min(
                weir.byState().size() - 2, Curves.segmentAt(weir.byState(), state(network, waters, weir, node)));
    }

    /** What a weir's flow follows: a reservoir's Mm3 at the end of a node, or a junction's head. */
    public static double state(PlanningProblem network, HydraulicState waters, TunnelSystems.Weir weir, int node) {
        return network.ways().isReservoir(weir.point())
                ? waters.volumes()[weir.point()][node]
                : waters.head(weir.point(), node);
    }

    /** Gives the m3/s. */
    LinearExpression write(int index, int node, LinearExpression state, HydraulicState around) {
        Curve curve = weirs.get(index).byState();
        int[] parts = new int
                [Math.min(curve.size() - 1, segment(network, around, weirs.get(index), node) + 1 + SEGMENTS_AHEAD)];
        LinearExpression aboveCrest = new LinearExpression().add(state, 1).plus(-curve.firstX());
        LinearExpression flow = new LinearExpression().plus(curve.y().at(0));
        for (int part = 0; part < parts.length; part++) {
            parts[part] = lp.column(0, width(curve, part, parts.length));
            aboveCrest.add(parts[part], -1);
            flow.add(parts[part], curve.slope(part));
        }
        written[index][node] = new WeirColumns(state, flow, lp.constrain(aboveCrest, -LpBuilder.INFINITY, 0), parts);
        return flow;
    }

    private static double width(Curve curve, int part, int parts) {
        return part == parts - 1
                ? LpBuilder.INFINITY
                : curve.x().at(part + 1) - curve.x().at(part);
    }

    /** The m3/s by which a solution's flow is above what its level gives, on the curve as it was written. */
    public double offCurve(int weir, int node, double[] values) {
        Curve curve = weirs.get(weir).byState();
        WeirColumns own = written[weir][node];
        double left = own.state().at(values) - curve.firstX();
        double flow = curve.y().at(0);
        for (int part = 0; left > 0 && part < own.parts().length; part++) {
            double filled = Math.min(left, width(curve, part, own.parts().length));
            flow += curve.slope(part) * filled;
            left -= filled;
        }
        return own.flow().at(values) - flow;
    }

    /** Holds each weir at each node of a loaded model on a segment, or {@link #DRY}, or lets it be {@link #FREE}. */
    public void pin(int[][] pins, LpModel model) {
        int count = Arrays.stream(written)
                .flatMap(Arrays::stream)
                .mapToInt(own -> own.parts().length)
                .sum();
        int[] columns = new int[count];
        double[][] columnBounds = new double[2][count];
        int[] rows = new int[pins.length * network.nodes()];
        double[][] rowBounds = new double[2][rows.length];
        int column = 0;
        for (int row = 0; row < rows.length; row++) {
            int weir = row / network.nodes();
            Curve curve = weirs.get(weir).byState();
            WeirColumns own = written[weir][row % network.nodes()];
            int pin = Math.min(pins[weir][row % network.nodes()], own.parts().length - 1);
            rows[row] = own.row();
            rowBounds[1][row] = curve.firstX() - own.state().constant();
            rowBounds[0][row] = pin >= 0 ? rowBounds[1][row] : -LpBuilder.INFINITY;
            for (int part = 0; part < own.parts().length; part++, column++) {
                double width = width(curve, part, own.parts().length);
                columns[column] = own.parts()[part];
                columnBounds[0][column] = part < pin ? width : 0;
                columnBounds[1][column] = pin == FREE || part <= pin ? width : 0;
            }
        }
        model.setColumnBounds(columns, columnBounds[0], columnBounds[1]);
        model.setRowBounds(rows, rowBounds[0], rowBounds[1]);
    }

    /**
     * The part of its curve that a pinned weir had better be on in a solved model: the next one if the solution presses
     * against the end of its own, and else that. The solution fits both, so to move the pin loses nothing.
     */
    public int wanted(int weir, int node, int pinned, double[] values, double[] reducedCosts, double[] duals) {
        Curve curve = weirs.get(weir).byState();
        WeirColumns own = written[weir][node];
        int pin = Math.min(pinned, own.parts().length - 1);
        double state = own.state().at(values);
        if (pin == FREE) {
            return pin;
        }
        if (pin + 1 < own.parts().length
                && state >= curve.x().at(pin + 1) - AT_THE_END
                && reducedCosts[own.parts()[pin + 1]] > PRESSING) {
            return pin + 1;
        }
        boolean lowest = pin >= 0 && state <= curve.x().at(pin) + AT_THE_END;
        return lowest && (pin == 0 ? duals[own.row()] : reducedCosts[own.parts()[pin - 1]]) < -PRESSING
                ? pin - 1
                : pinned;
    }
}
