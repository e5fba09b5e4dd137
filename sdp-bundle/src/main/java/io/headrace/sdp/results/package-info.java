/** Water values and the release policy as figures, tables and charts. */
@NullMarked
package io.headrace.sdp.results;

import org.jspecify.annotations.NullMarked;
