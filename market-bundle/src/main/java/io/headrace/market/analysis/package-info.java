/** What a two-stage decision is worth: against the mean's, against foresight, and on fresh samples. */
@NullMarked
package io.headrace.market.analysis;

import org.jspecify.annotations.NullMarked;
