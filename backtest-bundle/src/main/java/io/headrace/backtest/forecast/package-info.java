/** What a strategy knew of the future. */
@NullMarked
package io.headrace.backtest.forecast;

import org.jspecify.annotations.NullMarked;
