/** The steps that decide once and then run the river: orders, maintenance, expansion and a week's water values. */
@NullMarked
package io.headrace.market;

import org.jspecify.annotations.NullMarked;
