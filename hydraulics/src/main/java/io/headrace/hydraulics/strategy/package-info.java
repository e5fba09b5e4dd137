/** What the methods that find water values share: a lattice's chain, its states, and the dates that values cover. */
@HydraulicsLibrary
@Version("2.0.0")
@NullMarked
package io.headrace.hydraulics.strategy;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
