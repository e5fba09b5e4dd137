/** Solves one stage against its future. Nothing here is thread-safe. */
@NullMarked
package io.headrace.sddp.stage;

import org.jspecify.annotations.NullMarked;
