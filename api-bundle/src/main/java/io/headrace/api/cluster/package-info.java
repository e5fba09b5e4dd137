/** Worker processes on several machines, as the platform starts and uses them. Algorithms see only a task executor. */
@Export
@Version("1.0.0")
@NullMarked
package io.headrace.api.cluster;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
