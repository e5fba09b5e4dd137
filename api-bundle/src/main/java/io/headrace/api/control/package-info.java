/** Stopping work early. */
@Export
@Version("1.1.0")
@NullMarked
package io.headrace.api.control;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
