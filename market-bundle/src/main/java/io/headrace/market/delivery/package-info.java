/** Orders on the true physics, by planning their delivery in each scenario. */
@NullMarked
package io.headrace.market.delivery;

import org.jspecify.annotations.NullMarked;
