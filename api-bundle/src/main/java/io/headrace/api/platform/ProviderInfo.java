package io.headrace.api.platform;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One version of a provider. It is plain data, which keeps no bundle alive.
 *
 * @param service the simple name of its interface
 * @param role the role that it can fill, or empty
 * @param live whether new jobs get this version; the others can be pinned
 * @param capabilities what an LP solver can do, or what a step needs of one
 */
public record ProviderInfo(
        String name,
        String version,
        String bundle,
        String service,
        String role,
        boolean live,
        String description,
        List<String> capabilities,
        List<Key> parameters) {
    public ProviderInfo {
        capabilities = List.copyOf(capabilities);
        parameters = List.copyOf(parameters);
    }

    /**
     * A parameter, in words.
     *
     * @param preset its default, or null if it has none that is a number, a flag or text
     */
    public record Key(
            String name,
            String type,
            boolean required,
            @Nullable String preset,
            String description) {}
}
