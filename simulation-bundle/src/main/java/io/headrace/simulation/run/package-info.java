/** Runs policies along one path, and settles their flows on the true physics. */
@NullMarked
package io.headrace.simulation.run;

import org.jspecify.annotations.NullMarked;
