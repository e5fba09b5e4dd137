/** A plan as the schedule, figures and charts of a step's result. */
@HydraulicsLibrary
@Version("2.0.0")
@NullMarked
package io.headrace.hydraulics.results;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
