/** The server: Jetty, its address and its TLS. */
@NullMarked
package io.headrace.web;

import org.jspecify.annotations.NullMarked;
