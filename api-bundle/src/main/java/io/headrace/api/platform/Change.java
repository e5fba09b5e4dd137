package io.headrace.api.platform;

import java.time.Instant;

/** One line of the log of changes to bundles and roles. */
public record Change(Instant time, String text) {}
