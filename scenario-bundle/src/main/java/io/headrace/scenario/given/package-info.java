/** Reading and checking paths and lattices that the user gives. */
@NullMarked
package io.headrace.scenario.given;

import org.jspecify.annotations.NullMarked;
