/** The future value as planes over the state. Everything here is immutable, so a task can hold it as it stood. */
@NullMarked
package io.headrace.sddp.cuts;

import org.jspecify.annotations.NullMarked;
