/** The providers that make pictures of the future. */
@NullMarked
package io.headrace.scenario;

import org.jspecify.annotations.NullMarked;
