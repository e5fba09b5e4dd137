/** One pipeline on several rivers, compared path by path. */
@NullMarked
package io.headrace.simulation.variants;

import org.jspecify.annotations.NullMarked;
