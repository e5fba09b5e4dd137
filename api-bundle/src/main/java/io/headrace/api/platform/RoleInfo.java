package io.headrace.api.platform;

import org.jspecify.annotations.Nullable;

/**
 * A role, and what fills it for new jobs.
 *
 * @param provider null if nothing fills it
 * @param chosen whether the operator chose the provider
 * @param pinned whether the operator chose the version too
 * @param previous the provider and version that a rollback would give, if any
 * @param problem why jobs that need the role are refused, if they are
 */
public record RoleInfo(
        String role,
        @Nullable String provider,
        @Nullable String version,
        boolean chosen,
        boolean pinned,
        @Nullable String previous,
        @Nullable String problem) {}
