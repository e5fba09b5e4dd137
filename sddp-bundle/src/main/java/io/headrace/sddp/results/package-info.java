/** The figures, tables and charts of a training. */
@NullMarked
package io.headrace.sddp.results;

import org.jspecify.annotations.NullMarked;
