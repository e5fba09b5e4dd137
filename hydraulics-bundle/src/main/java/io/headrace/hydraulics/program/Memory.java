package io.headrace.hydraulics.program;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Watercourse;
import java.util.Locale;
import java.util.Optional;

/** Tells before any work is done that it cannot fit. */
public final class Memory {
    /** Java's and the solver's memory together, for each column of a program. */
    private static final long BYTES_PER_COLUMN = 1500;

    private static final int COLUMNS_PER_UNIT = 6;

    private Memory() {}

    /**
     * The refusal of work that needs more than Java may use.
     *
     * @param subject what needs it, in the plural
     * @param remedy without its full stop
     */
    public static Optional<Fault> lacking(double bytes, Location location, String subject, String remedy) {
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
        int columns = 2 * watercourse.reservoirs().size()
                + 2 * watercourse.areas().size()
                + watercourse.pumps().size()
                + watercourse.gates().size()
                + watercourse.thermalUnits().size()
                + watercourse.lines().size()
                + 2
                        * (watercourse.tunnels().size()
                                + watercourse.junctions().size()
                                + watercourse.rivers().size())
                + watercourse.limits().size()
                + watercourse.reserves().stream()
                        .mapToInt(reserve -> reserve.units().size())
                        .sum()
                + watercourse.plants().stream()
                        .mapToInt(plant -> plant.generation() instanceof PowerCurve curve
                                ? curve.curve().size() - 1
                                : COLUMNS_PER_UNIT * plant.units().size())
                        .sum();
        return BYTES_PER_COLUMN * Math.max(1, columns) * nodes;
    }
}
