/** A study as the stages, branches and state that training works on. */
@NullMarked
package io.headrace.sddp.model;

import org.jspecify.annotations.NullMarked;
