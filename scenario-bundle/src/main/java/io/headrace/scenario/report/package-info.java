/** Charts and statistics of generated paths. */
@NullMarked
package io.headrace.scenario.report;

import org.jspecify.annotations.NullMarked;
