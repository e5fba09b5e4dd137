/** The ways to run a river that are compared. */
@NullMarked
package io.headrace.backtest.strategy;

import org.jspecify.annotations.NullMarked;
