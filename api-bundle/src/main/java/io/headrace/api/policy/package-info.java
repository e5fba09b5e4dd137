/** Ways of running a watercourse step by step, as a simulation sees them. All but controllers and situations is immutable. */
@Export
@Version("1.1.0")
@NullMarked
package io.headrace.api.policy;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
