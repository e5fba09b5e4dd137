/** Drawing paths, and the adjustments that any generator can make to them. */
@NullMarked
package io.headrace.scenario.draw;

import org.jspecify.annotations.NullMarked;
