/** Routes, tokens, problems and JSON, for any resource. */
@NullMarked
package io.headrace.web.http;

import org.jspecify.annotations.NullMarked;
