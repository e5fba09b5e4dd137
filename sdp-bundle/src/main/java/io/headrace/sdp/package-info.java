/** The provider {@code sdp}: water values for one reservoir by stochastic dynamic programming. */
@NullMarked
package io.headrace.sdp;

import org.jspecify.annotations.NullMarked;
