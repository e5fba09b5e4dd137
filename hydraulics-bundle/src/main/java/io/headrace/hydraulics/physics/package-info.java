/** The true physics of generating units. Everything here is immutable and safe to share between threads. */
@Export
@Version("1.2.0")
@NullMarked
package io.headrace.hydraulics.physics;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
