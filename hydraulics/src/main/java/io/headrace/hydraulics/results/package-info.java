/** A plan as the schedule, figures and charts of a step's result. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.results;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
