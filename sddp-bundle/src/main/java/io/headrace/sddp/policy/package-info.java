/** Trained cuts as water values, as a policy and as a file. */
@NullMarked
package io.headrace.sddp.policy;

import org.jspecify.annotations.NullMarked;
