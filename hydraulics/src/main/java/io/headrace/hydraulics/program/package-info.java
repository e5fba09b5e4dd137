/** The watercourse written into a linear program, once, on a tree of nodes. Nothing here is thread-safe. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.program;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
