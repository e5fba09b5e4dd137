/** The watercourse written into a linear program, once, on a tree of nodes. Nothing here is thread-safe. */
@Export
@Version("1.2.0")
@NullMarked
package io.headrace.hydraulics.program;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
