/** Holds paths to what is known today: forward prices, the snow, and a short forecast. */
@NullMarked
package io.headrace.scenario.today;

import org.jspecify.annotations.NullMarked;
