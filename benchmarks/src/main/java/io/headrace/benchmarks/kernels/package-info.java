/** The inner loops, timed by JMH. */
@NullMarked
package io.headrace.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
