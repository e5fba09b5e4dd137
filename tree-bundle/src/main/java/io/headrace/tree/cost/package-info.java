/** What it costs to let one path stand for another. */
@NullMarked
package io.headrace.tree.cost;

import org.jspecify.annotations.NullMarked;
