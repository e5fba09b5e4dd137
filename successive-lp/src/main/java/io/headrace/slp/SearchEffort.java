package io.headrace.slp;

/**
 * How hard one program's choices are searched.
 *
 * @param error the money by which the last such program overrated its plan. A search need be no more exact than that
 * @param sweeping whether it improves the present choices window by window, rather than rounding anew
 * @param toBeat the value of the best plan so far. If the relaxation is hardly above it, there is no search
 */
record SearchEffort(double error, boolean sweeping, double toBeat) {
    static final SearchEffort USUAL = new SearchEffort(0, false, Double.NEGATIVE_INFINITY);
    static final SearchEffort SWEEP = new SearchEffort(0, true, Double.NEGATIVE_INFINITY);

    static SearchEffort within(double error) {
        return new SearchEffort(error, false, Double.NEGATIVE_INFINITY);
    }

    SearchEffort toBeat(double value) {
        return new SearchEffort(error, sweeping, value);
    }
}
