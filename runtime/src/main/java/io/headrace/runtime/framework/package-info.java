/** Apache Felix, and the providers that its bundles register. */
@NullMarked
package io.headrace.runtime.framework;

import org.jspecify.annotations.NullMarked;
