/** Day-ahead orders, and outages that are timed together with them (Biel 2021, sections 3 and 4). */
@NullMarked
package io.headrace.market.orders;

import org.jspecify.annotations.NullMarked;
