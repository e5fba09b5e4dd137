/** Performs the tasks that drivers send. It knows nothing of Ignite. */
@NullMarked
package io.headrace.cluster.worker;

import org.jspecify.annotations.NullMarked;
