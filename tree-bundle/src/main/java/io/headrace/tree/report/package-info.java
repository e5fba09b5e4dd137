/** Charts and tables of trees and lattices. */
@NullMarked
package io.headrace.tree.report;

import org.jspecify.annotations.NullMarked;
