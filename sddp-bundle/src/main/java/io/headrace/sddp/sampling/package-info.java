/** Which paths the forward passes take. */
@NullMarked
package io.headrace.sddp.sampling;

import org.jspecify.annotations.NullMarked;
