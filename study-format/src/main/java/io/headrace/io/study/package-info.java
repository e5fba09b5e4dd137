/** The project's own study format: its keys, its checks, and the way from its files to the model. */
@NullMarked
package io.headrace.io.study;

import org.jspecify.annotations.NullMarked;
