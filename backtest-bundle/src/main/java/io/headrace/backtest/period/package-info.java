/** The time that is tested, with what really happened in it. */
@NullMarked
package io.headrace.backtest.period;

import org.jspecify.annotations.NullMarked;
