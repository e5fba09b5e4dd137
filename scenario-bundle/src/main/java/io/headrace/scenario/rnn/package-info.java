/** A noise-driven recurrent forecaster, and what it takes to train it. */
@NullMarked
package io.headrace.scenario.rnn;

import org.jspecify.annotations.NullMarked;
