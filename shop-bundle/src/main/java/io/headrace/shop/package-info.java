/** The short-term scheduler. */
@NullMarked
package io.headrace.shop;

import org.jspecify.annotations.NullMarked;
