/** A watercourse laid over the nodes of a tree, by index. Everything here is immutable and safe to share between threads. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.network;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
