package io.headrace.api.model;

import java.io.Serializable;

/** A function given by points: linear between them, and flat beyond the first and the last. */
public record Curve(Series x, Series y) implements Serializable {
    public Curve {
        if (x.size() == 0 || x.size() != y.size()) {
            throw new IllegalArgumentException("A curve needs at least one point, and one y for each x");
        }
        for (int i = 1; i < x.size(); i++) {
            if (!(x.at(i) > x.at(i - 1))) {
                throw new IllegalArgumentException("The x values of a curve must rise: " + x);
            }
        }
    }

    /** A curve through the points x0, y0, x1, y1 and so on. */
    public static Curve through(double... coordinates) {
        return new Curve(
                Series.generate((coordinates.length + 1) / 2, i -> coordinates[2 * i]),
                Series.generate(coordinates.length / 2, i -> coordinates[2 * i + 1]));
    }

    /** The number of points. */
    public int size() {
        return x.size();
    }

    public double firstX() {
        return x.at(0);
    }

    public double lastX() {
        return x.at(size() - 1);
    }

    /** The slope between point {@code segment} and the next. */
    public double slope(int segment) {
        return (y.at(segment + 1) - y.at(segment)) / (x.at(segment + 1) - x.at(segment));
    }

    /** The value at a position. Beyond the first and the last point it is that point's value. */
    public double at(double position) {
        if (position <= firstX()) {
            return y.at(0);
        }
        for (int i = 1; i < size(); i++) {
            if (position < x.at(i)) {
                return y.at(i - 1) + slope(i - 1) * (position - x.at(i - 1));
            }
        }
        return y.at(size() - 1);
    }

    /** The value at some distance beyond the last point, if the last segment is drawn out. One point gives a flat line. */
    public double beyondLast(double distance) {
        return y.at(size() - 1) + (size() == 1 ? 0 : slope(size() - 2)) * distance;
    }

    /** As {@link #at}, with the first and the last segment drawn out instead of flat. */
    public double extrapolatedAt(double position) {
        if (position > lastX()) {
            return beyondLast(position - lastX());
        }
        return position < firstX() && size() > 1 ? y.at(0) + slope(0) * (position - firstX()) : at(position);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return new Builder(x, y);
    }

    /** Changes some parts of a copy. Not thread-safe. */
    public static final class Builder {
        private Series x;
        private Series y;

        private Builder(Series x, Series y) {
            this.x = x;
            this.y = y;
        }

        public Builder x(Series x) {
            this.x = x;
            return this;
        }

        public Builder y(Series y) {
            this.y = y;
            return this;
        }

        public Curve build() {
            return new Curve(x, y);
        }
    }
}
