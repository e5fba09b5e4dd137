/** Warnings of what is allowed, and yet is most likely a slip: in a step's input, and in its plan. */
@Export
@Version("1.0.0")
@NullMarked
package io.headrace.hydraulics.review;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
