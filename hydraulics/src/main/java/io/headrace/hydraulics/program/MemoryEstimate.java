package io.headrace.hydraulics.program;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.model.ObjectKind;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Watercourse;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Tells before any work is done that it cannot fit. */
public final class MemoryEstimate {
    /** Java's and the solver's memory together, for each column of a program. */
    private static final long BYTES_PER_COLUMN = 1500;

    private static final int COLUMNS_PER_UNIT = 6;

    private MemoryEstimate() {}

    /**
     * The refusal of work that needs more than Java may use.
     *
     * @param subject what needs it, in the plural
     * @param remedy without its full stop
     */
    public static Optional<Fault> refusalIfTooLarge(double bytes, Location location, String subject, String remedy) {
        long memory = Runtime.getRuntime().maxMemory();
        return bytes <= (double) memory
                ? Optional.empty()
                : Optional.of(new Fault(
                        location,
                        String.format(
                                Locale.ROOT,
                                "%s need about %.1f GB, and %.1f GB may be used.",
                                subject,
                                bytes / 1e9,
                                memory / 1e9),
                        remedy + ", or allow more with HEADRACE_JAVA_OPTIONS=-Xmx."));
    }

    /** Roughly what one solve of a plan with so many nodes needs. */
    public static long ofProgram(Watercourse watercourse, int nodes) {
        int columns = Arrays.stream(ObjectKind.values())
                .mapToInt(kind -> columnsPerNode(kind, watercourse))
                .sum();
        return BYTES_PER_COLUMN * Math.max(1, columns) * nodes;
    }

    private static int columnsPerNode(ObjectKind kind, Watercourse watercourse) {
        return switch (kind) {
            case RESERVOIR -> 2 * watercourse.reservoirs().size();
            case PLANT ->
                watercourse.plants().stream()
                        .mapToInt(plant -> plant.generation() instanceof PowerCurve curve
                                ? curve.curve().size() - 1
                                : COLUMNS_PER_UNIT * plant.units().size())
                        .sum();
            case PUMP -> watercourse.pumps().size();
            case GATE -> watercourse.gates().size();
            case AREA -> 2 * watercourse.areas().size();
            case THERMAL_UNIT -> watercourse.thermalUnits().size();
            case LINE -> watercourse.lines().size();
            case JUNCTION -> 2 * watercourse.junctions().size();
            case TUNNEL -> 2 * watercourse.tunnels().size();
            case RIVER -> 2 * watercourse.rivers().size();
            case LIMIT -> watercourse.limits().size();
            case RESERVE ->
                watercourse.reserves().stream()
                        .mapToInt(reserve -> reserve.units().size())
                        .sum();
            case CUT_SET -> 0;
            case CONTRACT ->
                watercourse.contracts().stream()
                        .mapToInt(contract ->
                                contract.sales().size() + contract.purchases().size())
                        .sum();
            case TOTAL -> 2 * watercourse.totals().size();
        };
    }
}
