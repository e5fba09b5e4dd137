/** Successive linear programming with unit commitment, on a single path or a tree. */
@SuccessiveLpLibrary
@Version("2.0.0")
@NullMarked
package io.headrace.slp;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
