/** How the units of one plant can be loaded at a given head. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.dispatch;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
