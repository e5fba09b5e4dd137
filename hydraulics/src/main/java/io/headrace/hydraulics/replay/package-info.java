/** Plans, and what they really do. Arrays here are handed over rather than copied, and nobody changes them afterwards. */
@HydraulicsLibrary
@Version("2.0.0")
@NullMarked
package io.headrace.hydraulics.replay;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
