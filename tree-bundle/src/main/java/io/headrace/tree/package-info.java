/** The providers that reduce paths, and that build trees and lattices from them. */
@NullMarked
package io.headrace.tree;

import org.jspecify.annotations.NullMarked;
