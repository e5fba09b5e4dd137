/** The neutral judge of every scheduler, as a service and as a step. */
@NullMarked
package io.headrace.replay;

import org.jspecify.annotations.NullMarked;
