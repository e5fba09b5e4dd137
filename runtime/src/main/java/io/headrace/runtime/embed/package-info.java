/** The entry point for a Java program that runs the platform in its own process. */
@NullMarked
package io.headrace.runtime.embed;

import org.jspecify.annotations.NullMarked;
