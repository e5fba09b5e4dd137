/** Plans, and what they really do. Arrays here are handed over rather than copied, and nobody changes them afterwards. */
@Export
@Version("1.2.0")
@NullMarked
package io.headrace.hydraulics.replay;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
