/** Cuts on the stored water from a stochastic week (Biel 2021, 3.3.2). */
@NullMarked
package io.headrace.market.week;

import org.jspecify.annotations.NullMarked;
