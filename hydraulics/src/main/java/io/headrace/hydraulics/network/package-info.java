/** A watercourse laid over the nodes of a tree, by index. Everything here is immutable and safe to share between threads. */
@HydraulicsLibrary
@Version("2.0.0")
@NullMarked
package io.headrace.hydraulics.network;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
