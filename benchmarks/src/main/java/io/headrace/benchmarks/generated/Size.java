package io.headrace.benchmarks.generated;

/**
 * How large a study is.
 *
 * @param scenarios paths, or the outcomes of a stage in a lattice
 */
public record Size(int scenarios, int stages, int reservoirs) {
    /** One of the three. */
    public enum Dimension {
        SCENARIOS,
        STAGES,
        RESERVOIRS
    }

    public Size times(int factor, Dimension dimension) {
        return switch (dimension) {
            case SCENARIOS -> new Size(factor * scenarios, stages, reservoirs);
            case STAGES -> new Size(scenarios, factor * stages, reservoirs);
            case RESERVOIRS -> new Size(scenarios, stages, factor * reservoirs);
        };
    }

    @Override
    public String toString() {
        return scenarios + " × " + stages + " × " + reservoirs;
    }
}
