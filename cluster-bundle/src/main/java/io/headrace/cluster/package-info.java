/** The cluster service and its file. */
@NullMarked
package io.headrace.cluster;

import org.jspecify.annotations.NullMarked;
