/** Contract tests, one for each service interface. Extend one in a JUnit 5 test, and give it your provider. */
@NullMarked
package io.headrace.testkit;

import org.jspecify.annotations.NullMarked;
