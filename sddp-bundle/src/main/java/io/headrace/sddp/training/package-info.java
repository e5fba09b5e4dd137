/** The iterations of SDDP. */
@NullMarked
package io.headrace.sddp.training;

import org.jspecify.annotations.NullMarked;
