/** What the methods that find water values share: a lattice's chain, its states, and the dates that values cover. */
@Export
@Version("1.1.0")
@NullMarked
package io.headrace.hydraulics.strategy;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
