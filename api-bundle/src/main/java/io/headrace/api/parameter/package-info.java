/** Parameters that describe themselves. Validation, help and the JSON Schema all come from this one description.
 * Everything here is immutable and safe to share between threads. */
@Export
@Version("1.2.0")
@NullMarked
package io.headrace.api.parameter;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
