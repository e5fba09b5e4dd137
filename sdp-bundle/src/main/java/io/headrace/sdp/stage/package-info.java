/** One stage of one reservoir, solved exactly for a known price and inflow. */
@NullMarked
package io.headrace.sdp.stage;

import org.jspecify.annotations.NullMarked;
