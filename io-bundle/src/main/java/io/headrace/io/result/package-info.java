/** A run's summary and tables as files. */
@NullMarked
package io.headrace.io.result;

import org.jspecify.annotations.NullMarked;
