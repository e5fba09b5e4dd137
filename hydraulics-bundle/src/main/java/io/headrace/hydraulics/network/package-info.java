/** A watercourse laid over the nodes of a tree, by index. Everything here is immutable and safe to share between threads. */
@Export
@Version("1.2.0")
@NullMarked
package io.headrace.hydraulics.network;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
