/** Decides which worker performs which task. It knows nothing of Ignite. */
@NullMarked
package io.headrace.cluster.driver;

import org.jspecify.annotations.NullMarked;
