package io.headrace.api.task;

import java.io.Serializable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A part of tasks' inputs that never changes, down to its last array. A cluster sends each such object to a worker once,
 * and after that only refers to it.
 */
@ConsumerType
public interface Shared extends Serializable {}
