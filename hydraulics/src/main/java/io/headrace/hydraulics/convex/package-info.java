/** What the linear methods make of units, tunnels and weirs. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.convex;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
