/** The command line. Results go to standard output or to files, and everything else to standard error. */
@NullMarked
package io.headrace.runtime.cli;

import org.jspecify.annotations.NullMarked;
