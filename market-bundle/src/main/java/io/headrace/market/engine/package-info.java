/** Solves any two-stage linear problem, by the L-shaped method or as one program. Everything is maximised. */
@NullMarked
package io.headrace.market.engine;

import org.jspecify.annotations.NullMarked;
