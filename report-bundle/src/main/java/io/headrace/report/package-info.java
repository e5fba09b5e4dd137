/** One page that shows a run, and works offline. */
@NullMarked
package io.headrace.report;

import org.jspecify.annotations.NullMarked;
