package io.headrace.benchmarks.generated;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A method, and a made-up study for it. The same size always gives the same files. */
public enum BenchmarkedMethod {
    SHOP("shop", 1, new StudySize(1, 168, 15), ""),
    UNITS("shop", 1, new StudySize(1, 48, 1), ""),
    FAST_FORWARD("fast-forward", 1, new StudySize(2000, 48, 1), ", keep: 100"),
    SHARM("sharm", 1, new StudySize(40, 96, 2), ", common_steps: 24"),
    SDP("sdp", 168, new StudySize(10, 52, 1), ", levels: 21"),
    SDDP("sddp", 168, new StudySize(10, 26, 4), ", iterations: 30"),
    BID("bid", 1, new StudySize(50, 24, 3), ", price_levels: [20, 32, 44, 56], imbalance_penalty: 0.1"),
    EXPANSION(
            "expansion",
            24,
            new StudySize(10, 90, 3),
            ", cost_per_mw: 500000, lifetime_years: 40, interest: 0.05, max_total_mw: 200");

    private final String step;
    private final int hours;

    @SuppressWarnings("ImmutableEnumChecker") // a record of three ints
    private final StudySize usualSize;

    private final String keys;

    BenchmarkedMethod(String step, int hours, StudySize usualSize, String keys) {
        this.step = step;
        this.hours = hours;
        this.usualSize = usualSize;
        this.keys = keys;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The id of the step to be timed. */
    public String step() {
        return step;
    }

    public StudySize usualSize() {
        return usualSize;
    }

    /** Those in which the method can grow. */
    public List<StudySize.ScaledDimension> dimensions() {
        return switch (this) {
            case SHOP, UNITS -> List.of(StudySize.ScaledDimension.STAGES, StudySize.ScaledDimension.RESERVOIRS);
            case FAST_FORWARD, SDP -> List.of(StudySize.ScaledDimension.SCENARIOS, StudySize.ScaledDimension.STAGES);
            default -> List.of(StudySize.ScaledDimension.values());
        };
    }

    /** Writes the study and its data into a folder, and returns the study's file. */
    public Path write(StudySize size, Path folder) throws IOException {
        Files.createDirectories(folder);
        GeneratedSeries weather = new GeneratedSeries(size, hours);
        String source = "";
        if (this == SDP || this == SDDP) {
            Files.writeString(folder.resolve("lattice.yaml"), weather.lattice());
            source = "{use: markov, file: lattice.yaml}, ";
        } else if (size.scenarios() > 1) {
            Files.writeString(folder.resolve("prices.csv"), weather.prices());
            source = "{use: ensemble, price: prices.csv}, ";
        }
        return Files.writeString(
                folder.resolve("study.yaml"),
                "format: 1\ntime: {start: '%s', step: %sh, steps: %s}\nmarket: {price: %s}\n%spipeline: [%s{use: %s%s}]\n"
                        .formatted(
                                GeneratedSeries.START,
                                hours,
                                size.stages(),
                                weather.meanPrices(),
                                new GeneratedCascade(size.reservoirs(), hours, this == UNITS).yaml(),
                                source,
                                step,
                                keys));
    }
}
