/** Apache Ignite, which finds the nodes, notices their loss and carries the calls. */
@NullMarked
package io.headrace.cluster.grid;

import org.jspecify.annotations.NullMarked;
