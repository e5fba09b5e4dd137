/** Turning paths into a Markov lattice. */
@NullMarked
package io.headrace.tree.lattice;

import org.jspecify.annotations.NullMarked;
