package io.headrace.runtime.swap;

import io.headrace.runtime.pipeline.ProviderDefect;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Asks Declarative Services how a bundle's components fare, since it keeps their failures to itself. Its API is a bundle,
 * out of this class loader's sight, hence the reflection.
 */
final class ComponentChecks {
    private static final String RUNTIME = "org.osgi.service.component.runtime.ServiceComponentRuntime";

    private ComponentChecks() {}

    static void requireSound(BundleContext context, Bundle bundle)
            throws JarRejectedException, ReflectiveOperationException, InvalidSyntaxException {
        ServiceReference<?> reference = context.getAllServiceReferences(RUNTIME, null)[0];
        Object runtime = context.getService(reference);
        Class<?> api = reference.getBundle().loadClass(RUNTIME);
        Object descriptions = api.getMethod("getComponentDescriptionDTOs", Bundle[].class)
                .invoke(runtime, (Object) new Bundle[] {bundle});
        for (Object description : (Collection<?>) descriptions) {
            String name = String.valueOf(field(description, "implementationClass"));
            try {
                Class.forName(name, true, bundle.adapt(BundleWiring.class).getClassLoader());
            } catch (ClassNotFoundException | LinkageError e) {
                throw new JarRejectedException(
                        "Its component " + name + " cannot be loaded: " + ProviderDefect.inWords(e) + ".");
            }
            Object configurations = api.getMethod("getComponentConfigurationDTOs", description.getClass())
                    .invoke(runtime, description);
            for (Object configuration : (Collection<?>) configurations) {
                if (field(configuration, "failure") instanceof String trace) {
                    throw new JarRejectedException("Its component " + name + " failed to start: " + rootCause(trace));
                }
                if (field(configuration, "unsatisfiedReferences") instanceof Object[] lacking && lacking.length > 0) {
                    throw new JarRejectedException(
                            "Its component %s waits for a service that no bundle offers: %s."
                                    .formatted(name, field(lacking[0], "name")),
                            true);
                }
            }
        }
    }

    private static String rootCause(String trace) {
        return trace.lines()
                .filter(line -> line.startsWith("Caused by: "))
                .reduce((outer, inner) -> inner)
                .orElse(trace.lines().findFirst().orElse(""))
                .replaceFirst("^(Caused by: )?([a-z]\\w*\\.)*", "");
    }

    private static @Nullable Object field(Object dto, String name) throws ReflectiveOperationException {
        return dto.getClass().getField(name).get(dto);
    }
}
