package io.headrace.benchmarks.generated;

/**
 * How large a study is.
 *
 * @param scenarios paths, or the outcomes of a stage in a lattice
 */
public record StudySize(int scenarios, int stages, int reservoirs) {
    /** One of the three. */
    public enum ScaledDimension {
        SCENARIOS,
        STAGES,
        RESERVOIRS
    }

    public StudySize times(int factor, ScaledDimension dimension) {
        return switch (dimension) {
            case SCENARIOS -> new StudySize(factor * scenarios, stages, reservoirs);
            case STAGES -> new StudySize(scenarios, factor * stages, reservoirs);
            case RESERVOIRS -> new StudySize(scenarios, stages, factor * reservoirs);
        };
    }

    @Override
    public String toString() {
        return scenarios + " × " + stages + " × " + reservoirs;
    }
}
