/** The ways in which a run ends without a result, in terms that a planner can act on. Everything here is immutable. */
@Export
@Version("1.1.0")
@NullMarked
package io.headrace.api.fault;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
