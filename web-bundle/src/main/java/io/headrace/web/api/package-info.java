/** The resources under {@code /api}. {@code openapi.json} describes them. */
@NullMarked
package io.headrace.web.api;

import org.jspecify.annotations.NullMarked;
