/** What every pluggable algorithm says about itself. */
@Export
@Version("1.0.0")
@NullMarked
package io.headrace.api.provider;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
