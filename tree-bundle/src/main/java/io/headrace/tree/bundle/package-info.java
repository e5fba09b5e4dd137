/** Bundling paths into a tree. */
@NullMarked
package io.headrace.tree.bundle;

import org.jspecify.annotations.NullMarked;
