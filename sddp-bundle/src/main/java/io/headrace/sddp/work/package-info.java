/** The tasks of a training. Each is plain data and builds its own LPs, so its result is the same on any worker. */
@NullMarked
package io.headrace.sddp.work;

import org.jspecify.annotations.NullMarked;
