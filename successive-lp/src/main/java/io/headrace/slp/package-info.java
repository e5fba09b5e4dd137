/** Successive linear programming with unit commitment, on a single path or a tree. */
@SuccessiveLpLibrary
@NullMarked
package io.headrace.slp;

import org.jspecify.annotations.NullMarked;
