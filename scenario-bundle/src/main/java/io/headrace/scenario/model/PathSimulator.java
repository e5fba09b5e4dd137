package io.headrace.scenario.model;

import java.util.SplittableRandom;

/** Draws one path at a time. Thread-safe. */
@FunctionalInterface
public interface PathSimulator {
    /** For each variable, a value for each period from 0. */
    double[][] draw(SplittableRandom random);
}
