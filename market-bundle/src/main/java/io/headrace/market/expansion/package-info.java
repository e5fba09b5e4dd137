/** Where to add capacity (Biel 2021, section 5). */
@NullMarked
package io.headrace.market.expansion;

import org.jspecify.annotations.NullMarked;
