/** A plan as the schedule, figures and charts of a step's result. */
@Export
@Version("1.1.0")
@NullMarked
package io.headrace.hydraulics.results;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
