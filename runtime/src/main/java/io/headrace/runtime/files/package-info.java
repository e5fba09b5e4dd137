/** The folder of results, and other work on the file system. */
@NullMarked
package io.headrace.runtime.files;

import org.jspecify.annotations.NullMarked;
