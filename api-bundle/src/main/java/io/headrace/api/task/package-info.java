/** Parallel work, as tasks of plain data that can run on a thread or on another machine. */
@Export
@Version("1.1.0")
@NullMarked
package io.headrace.api.task;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
