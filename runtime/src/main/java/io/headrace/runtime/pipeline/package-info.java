/** The engine: it reads a study, checks its whole pipeline, and runs the steps. It knows roles, never algorithms. */
@NullMarked
package io.headrace.runtime.pipeline;

import org.jspecify.annotations.NullMarked;
