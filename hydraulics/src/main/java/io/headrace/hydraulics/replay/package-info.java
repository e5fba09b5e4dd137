/** Plans, and what they really do. Arrays here are handed over rather than copied, and nobody changes them afterwards. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.replay;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
