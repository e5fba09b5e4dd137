/** Files of every kind as rows of cells. Nothing here knows which cells hold a series. */
@NullMarked
package io.headrace.series.sheet;

import org.jspecify.annotations.NullMarked;
