/** Jobs that outlive the process: their folders, their queue and their progress. */
@NullMarked
package io.headrace.web.jobs;

import org.jspecify.annotations.NullMarked;
