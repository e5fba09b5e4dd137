/** Seasonal ARIMA. */
@NullMarked
package io.headrace.scenario.arima;

import org.jspecify.annotations.NullMarked;
