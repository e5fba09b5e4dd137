/** Observations, their seasons, and the files in which fitted models are kept. */
@NullMarked
package io.headrace.scenario.history;

import org.jspecify.annotations.NullMarked;
