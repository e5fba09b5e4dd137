/** The backward recursion over a lattice, once or round and round. */
@NullMarked
package io.headrace.sdp.recursion;

import org.jspecify.annotations.NullMarked;
