/** Takes strategies through the period, side by side and with checkpoints. */
@NullMarked
package io.headrace.backtest.walk;

import org.jspecify.annotations.NullMarked;
