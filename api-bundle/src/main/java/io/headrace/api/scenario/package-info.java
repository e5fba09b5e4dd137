/** Pictures of an uncertain future. Everything here but the builders is immutable and safe to share between threads. */
@Export
@Version("1.1.0")
@NullMarked
package io.headrace.api.scenario;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
