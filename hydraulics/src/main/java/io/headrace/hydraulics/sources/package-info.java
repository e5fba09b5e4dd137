/** Where a step's prices, inflows and loads come from, so that none that was modelled is dropped unnoticed. */
@HydraulicsLibrary
@Version("2.0.0")
@NullMarked
package io.headrace.hydraulics.sources;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
