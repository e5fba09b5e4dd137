/** The futures that policies are run on. */
@NullMarked
package io.headrace.simulation.paths;

import org.jspecify.annotations.NullMarked;
