/** Statistics over the paths, as figures, tables and charts. */
@NullMarked
package io.headrace.simulation.results;

import org.jspecify.annotations.NullMarked;
