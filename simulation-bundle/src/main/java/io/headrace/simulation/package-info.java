/** The provider {@code simulate}: runs policies forward on the same paths, and compares them. */
@NullMarked
package io.headrace.simulation;

import org.jspecify.annotations.NullMarked;
