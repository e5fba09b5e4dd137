/** The cost of going up and down from a plan, and the bids that follow from it. */
@NullMarked
package io.headrace.market.regulation;

import org.jspecify.annotations.NullMarked;
