/** The log of a training, and the rules that read it to say when it is over. */
@NullMarked
package io.headrace.sddp.stopping;

import org.jspecify.annotations.NullMarked;
