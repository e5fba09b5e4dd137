/** The true physics of generating units. Everything here is immutable and safe to share between threads. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.physics;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
