/** What fitted models have in common. */
@NullMarked
package io.headrace.scenario.model;

import org.jspecify.annotations.NullMarked;
