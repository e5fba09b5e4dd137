/** Carries out what was intended on what really happened. */
@NullMarked
package io.headrace.backtest.operation;

import org.jspecify.annotations.NullMarked;
