/** Reads SHOP's case files by translating them into a study, and writes results in SHOP's layout. */
@NullMarked
package io.headrace.shopcase;

import org.jspecify.annotations.NullMarked;
