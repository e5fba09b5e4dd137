/** Runs steps outside Felix on studies written as text, and checks their plans by other means than the product's. */
@NullMarked
package io.headrace.testing;

import org.jspecify.annotations.NullMarked;
