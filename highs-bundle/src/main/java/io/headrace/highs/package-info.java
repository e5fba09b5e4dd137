/** The LP solver on HiGHS, bound in process through JNI. */
@NullMarked
package io.headrace.highs;

import org.jspecify.annotations.NullMarked;
