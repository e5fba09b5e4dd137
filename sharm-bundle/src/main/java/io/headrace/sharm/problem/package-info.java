/** A stochastic problem as plain data, and the solving of many variations of it side by side. */
@NullMarked
package io.headrace.sharm.problem;

import org.jspecify.annotations.NullMarked;
