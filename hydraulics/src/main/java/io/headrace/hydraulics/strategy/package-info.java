/** What the methods that find water values share: a lattice's chain, its states, and the dates that values cover. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.strategy;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
