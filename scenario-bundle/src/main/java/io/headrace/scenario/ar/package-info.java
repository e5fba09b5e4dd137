/** Seasonal autoregression, and the joint model of inflow, filling and price that builds on it. */
@NullMarked
package io.headrace.scenario.ar;

import org.jspecify.annotations.NullMarked;
