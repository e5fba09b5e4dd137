/** Forward sales that steady an income. */
@NullMarked
package io.headrace.simulation.hedge;

import org.jspecify.annotations.NullMarked;
