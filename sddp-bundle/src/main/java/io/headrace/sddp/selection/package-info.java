/** Which cuts a stage's LP starts with. */
@NullMarked
package io.headrace.sddp.selection;

import org.jspecify.annotations.NullMarked;
