/** Benders cuts on the stored water, and the end value that they give a plan. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.cuts;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
