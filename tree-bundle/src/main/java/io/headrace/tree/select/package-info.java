/** Choosing the paths that stand for the rest. */
@NullMarked
package io.headrace.tree.select;

import org.jspecify.annotations.NullMarked;
