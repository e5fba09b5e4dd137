package io.headrace.slp;

/** Whole choices, in the order of a program's binaries, and the objective that they give. */
record Incumbent(double[] choices, double objective) {
    static final Incumbent NONE = new Incumbent(new double[0], Double.NEGATIVE_INFINITY);

    boolean exists() {
        return objective > Double.NEGATIVE_INFINITY;
    }

    /** The better of the two, and this one if they are equal. */
    Incumbent or(Incumbent other) {
        return other.objective > objective ? other : this;
    }
}
