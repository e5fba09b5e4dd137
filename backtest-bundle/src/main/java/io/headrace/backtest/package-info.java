/** The step that walks strategies through history. */
@NullMarked
package io.headrace.backtest;

import org.jspecify.annotations.NullMarked;
