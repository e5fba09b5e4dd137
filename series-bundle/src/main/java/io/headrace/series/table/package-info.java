/** Finds the table in a sheet, and what its headings, times and numbers mean. */
@NullMarked
package io.headrace.series.table;

import org.jspecify.annotations.NullMarked;
