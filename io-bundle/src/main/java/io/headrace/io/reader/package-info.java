/** The services that read studies and settings. */
@NullMarked
package io.headrace.io.reader;

import org.jspecify.annotations.NullMarked;
