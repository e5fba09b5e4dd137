/** What the strategies earned, against each other and against hindsight. */
@NullMarked
package io.headrace.backtest.results;

import org.jspecify.annotations.NullMarked;
