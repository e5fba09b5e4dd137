/** Successive linear programming with unit commitment, on a single path or a tree. */
@Export
@Version("1.2.0")
@NullMarked
package io.headrace.hydraulics.successive;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
