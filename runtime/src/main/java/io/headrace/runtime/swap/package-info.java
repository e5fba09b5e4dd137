/** Bundles that come and go while jobs run. A new version starts beside the old, and the old goes with its last lease. */
@NullMarked
package io.headrace.runtime.swap;

import org.jspecify.annotations.NullMarked;
