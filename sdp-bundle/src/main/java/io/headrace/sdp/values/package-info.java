/** The result of the recursion: as an end value for shorter plans, as a policy, and as a file. */
@NullMarked
package io.headrace.sdp.values;

import org.jspecify.annotations.NullMarked;
