/** The watercourse and its time grid. Everything here is immutable and safe to share between threads. Units are fixed:
 * Mm3, m3/s, MW, metres above sea level, money per MWh and money per Mm3. Steps count from 0. Where a record has a
 * builder, use it: such records gain components as the model grows. */
@Export
@Version("1.3.0")
@NullMarked
package io.headrace.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
