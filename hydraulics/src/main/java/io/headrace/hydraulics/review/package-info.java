/** Warnings of what is allowed, and yet is most likely a slip: in a step's input, and in its plan. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.review;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
