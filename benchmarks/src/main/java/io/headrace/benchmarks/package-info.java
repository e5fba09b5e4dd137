/** Times whole studies, each in a fresh process, and checks what they find. */
@NullMarked
package io.headrace.benchmarks;

import org.jspecify.annotations.NullMarked;
