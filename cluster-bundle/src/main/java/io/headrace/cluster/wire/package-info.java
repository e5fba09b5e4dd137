/** What a driver and a worker say to each other, and how it is packed. */
@NullMarked
package io.headrace.cluster.wire;

import org.jspecify.annotations.NullMarked;
