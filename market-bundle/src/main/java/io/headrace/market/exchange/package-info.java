/** An exchange's rules and files, and the clearing of orders. */
@NullMarked
package io.headrace.market.exchange;

import org.jspecify.annotations.NullMarked;
