/** Series files, and their values as means over the steps of a grid. */
@NullMarked
package io.headrace.series;

import org.jspecify.annotations.NullMarked;
