/** Results that describe themselves as figures, tables and charts, so that any step gets its files and its section of
 * the report. Everything here but the builders is immutable and safe to share between threads. */
@Export
@Version("1.2.0")
@NullMarked
package io.headrace.api.result;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
