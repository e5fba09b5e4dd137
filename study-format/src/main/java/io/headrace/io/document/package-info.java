/** YAML and JSON files as one tree of nodes, each of which knows its file and line. */
@NullMarked
package io.headrace.io.document;

import org.jspecify.annotations.NullMarked;
