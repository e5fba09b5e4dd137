/** Where a step's prices, inflows and loads come from, so that none that was modelled is dropped unnoticed. */
@Export
@Version("1.0.0")
@NullMarked
package io.headrace.hydraulics.sources;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
