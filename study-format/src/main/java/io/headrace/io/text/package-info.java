/** The numbers, durations and times that stand in studies and series files. */
@NullMarked
package io.headrace.io.text;

import org.jspecify.annotations.NullMarked;
