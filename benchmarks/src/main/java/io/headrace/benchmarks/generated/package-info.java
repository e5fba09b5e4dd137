/** Made-up studies of any size. */
@NullMarked
package io.headrace.benchmarks.generated;

import org.jspecify.annotations.NullMarked;
