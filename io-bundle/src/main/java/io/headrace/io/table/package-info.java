/** Finds the table in a sheet, and what its headings, times and numbers mean. */
@NullMarked
package io.headrace.io.table;

import org.jspecify.annotations.NullMarked;
