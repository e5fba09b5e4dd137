/** Water values for whole cascades by stochastic dual dynamic programming. */
@NullMarked
package io.headrace.sddp;

import org.jspecify.annotations.NullMarked;
