/** Where a step's prices, inflows and loads come from, so that none that was modelled is dropped unnoticed. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.sources;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
