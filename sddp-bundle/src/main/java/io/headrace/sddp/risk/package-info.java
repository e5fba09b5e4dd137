/** How the values of a stage's branches make one. */
@NullMarked
package io.headrace.sddp.risk;

import org.jspecify.annotations.NullMarked;
