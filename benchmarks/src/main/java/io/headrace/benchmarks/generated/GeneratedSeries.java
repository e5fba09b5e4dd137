package io.headrace.benchmarks.generated;

import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Made-up prices and inflows: a wave, and noise that lingers. */
record GeneratedSeries(StudySize size, int hours) {
    static final OffsetDateTime START = OffsetDateTime.of(2024, 1, 1, 0, 0, 0, 0, ZoneOffset.UTC);

    private static final int WAVE_STEPS = 24;
    private static final double MEMORY = 0.9;

    private static double wave(int stage) {
        return StrictMath.sin(2 * Math.PI * stage / WAVE_STEPS);
    }

    private static double meanPrice(int stage) {
        return 38 + 9 * wave(stage);
    }

    private static double rounded(double value) {
        return Math.round(100 * value) / 100.0;
    }

    List<Double> meanPrices() {
        return IntStream.range(0, size.stages())
                .mapToObj(stage -> rounded(meanPrice(stage)))
                .toList();
    }

    /** A column for each path. */
    String prices() {
        Random random = new Random(1);
        double[] noise = new double[size.scenarios()];
        StringBuilder table = new StringBuilder("time");
        IntStream.range(0, noise.length).forEach(path -> table.append(",m").append(path));
        for (int stage = 0; stage < size.stages(); stage++) {
            table.append('\n').append(START.plusHours((long) hours * stage));
            for (int path = 0; path < noise.length; path++) {
                noise[path] = MEMORY * noise[path] + 0.1 * random.nextGaussian();
                table.append(',').append(rounded(meanPrice(stage) * StrictMath.exp(noise[path])));
            }
        }
        return table.append('\n').toString();
    }

    /** Two price states, and inflows that are wet or dry mostly together. */
    String lattice() {
        Random random = new Random(1);
        StringBuilder stages = new StringBuilder("format: 1\nstages:\n");
        for (int stage = 0; stage < size.stages(); stage++) {
            stages.append("- transition: %s\n  states: [{price: %s}, {price: %s}]\n  outcomes:\n"
                    .formatted(
                            stage == 0 ? "[[0.5, 0.5]]" : "[[0.8, 0.2], [0.2, 0.8]]",
                            rounded(0.8 * meanPrice(stage)),
                            rounded(1.2 * meanPrice(stage))));
            for (int outcome = 0; outcome < size.scenarios(); outcome++) {
                double common =
                        GeneratedCascade.INFLOW * (1 - wave(stage) / 2) * StrictMath.exp(0.4 * random.nextGaussian());
                stages.append(IntStream.range(0, size.reservoirs())
                        .mapToObj(index -> "R" + index + ": " + rounded(common * (0.8 + 0.4 * random.nextDouble())))
                        .collect(Collectors.joining(", ", "  - inflow: {", "}\n")));
            }
        }
        return stages.toString();
    }
}
