package io.headrace.api.step;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A change that gives each later step the river's state at that step's own start. A provider that names it in
 * {@link StepProvider#makes} spares those steps the warning that the study's start values are for another time.
 */
@ConsumerType
@FunctionalInterface
public interface StartStateChange extends WatercourseChange {}
