package io.headrace.tree.cost;

/** A norm, as a tally that takes in one difference after another and is then turned into a length. */
public enum Norm {
    EUCLIDEAN {
        @Override
        public double with(double tally, double difference) {
            return tally + difference * difference;
        }

        @Override
        void addFour(double[] tallies, double[][] columns, double[] point, int at) {
            double[] a = columns[at];
            double[] b = columns[at + 1];
            double[] c = columns[at + 2];
            double[] d = columns[at + 3];
            double atA = point[at];
            double atB = point[at + 1];
            double atC = point[at + 2];
            double atD = point[at + 3];
            for (int i = 0; i < tallies.length; i++) {
                double offA = a[i] - atA;
                double offB = b[i] - atB;
                double offC = c[i] - atC;
                double offD = d[i] - atD;
                tallies[i] += (offA * offA + offB * offB) + (offC * offC + offD * offD);
            }
        }
    },
    MANHATTAN {
        @Override
        public double with(double tally, double difference) {
            return tally + Math.abs(difference);
        }
    },
    MAX {
        @Override
        public double with(double tally, double difference) {
            return Math.max(tally, Math.abs(difference));
        }
    };

    /** The tally after one more difference. */
    public abstract double with(double tally, double difference);

    /** The tally of two stretches together. */
    double joined(double first, double second) {
        return this == MAX ? Math.max(first, second) : first + second;
    }

    /** Takes in four coordinates for many points at once. The loops have the form that the JIT vectorises. */
    void addFour(double[] tallies, double[][] columns, double[] point, int at) {
        for (int coordinate = at; coordinate < at + 4; coordinate++) {
            addOne(tallies, columns[coordinate], point[coordinate]);
        }
    }

    void addOne(double[] tallies, double[] column, double value) {
        for (int i = 0; i < tallies.length; i++) {
            tallies[i] = with(tallies[i], column[i] - value);
        }
    }
}
