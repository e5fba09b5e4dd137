/** The watercourse as a second stage. */
@NullMarked
package io.headrace.market.river;

import org.jspecify.annotations.NullMarked;
