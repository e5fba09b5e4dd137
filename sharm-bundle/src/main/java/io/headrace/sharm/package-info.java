/** The steps that plan on a scenario tree. The model and its search are those of the hydraulics bundle. */
@NullMarked
package io.headrace.sharm;

import org.jspecify.annotations.NullMarked;
