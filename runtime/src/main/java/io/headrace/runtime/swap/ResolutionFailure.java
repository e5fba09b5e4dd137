package io.headrace.runtime.swap;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** Says in plain words what a bundle lacks. */
final class ResolutionFailure {
    private static final Pattern SUBJECT = Pattern.compile("\\(osgi\\.[\\w.]+=([^)]+)\\)");
    private static final Pattern FROM = Pattern.compile("(?<!!)\\((?:bundle-)?version>?=([^)]+)\\)");
    private static final Pattern BELOW = Pattern.compile("!\\((?:bundle-)?version>=([^)]+)\\)");
    private static final int MOST_NAMED = 3;

    private ResolutionFailure() {}

    static String reason(Bundle bundle, FrameworkWiring wiring, BundleContext context) {
        List<String> lacks = bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream()
                .filter(need -> !Set.of("optional", "dynamic")
                        .contains(need.getDirectives().getOrDefault("resolution", "")))
                .filter(need -> need.getDirectives()
                        .getOrDefault("effective", "resolve")
                        .equals("resolve"))
                .filter(need -> wiring.findProviders(need).isEmpty())
                .map(need -> describe(need, context))
                .distinct()
                .toList();
        if (lacks.isEmpty()) {
            return "It cannot be resolved: a bundle that it needs lacks something itself, or they need different versions of one package.";
        }
        return lacks.stream().limit(MOST_NAMED).collect(Collectors.joining(" "))
                + (lacks.size() > MOST_NAMED ? " It lacks " + (lacks.size() - MOST_NAMED) + " more." : "");
    }

    private static String describe(BundleRequirement need, BundleContext context) {
        String filter = need.getDirectives().getOrDefault("filter", "");
        String subject = first(SUBJECT, filter).orElse(filter);
        String range = first(FROM, filter)
                        .map(version -> " from version " + version)
                        .orElse("")
                + first(BELOW, filter).map(version -> " to below " + version).orElse("");
        if (need.getNamespace().equals("osgi.ee")) {
            return "It needs Java " + first(FROM, filter).orElse(subject) + ", and this is Java "
                    + Runtime.version().feature() + ".";
        }
        if (!need.getNamespace().equals(BundleRevision.PACKAGE_NAMESPACE)) {
            return "It needs " + subject + range + " (" + need.getNamespace() + "), which is not installed.";
        }
        if (subject.startsWith("io.headrace.api.")) {
            return "It was built for another Headrace API: it needs %s%s, and this release has %s."
                    .formatted(subject, range, ownVersion(subject, context));
        }
        if (subject.startsWith("io.headrace.hydraulics.") || subject.startsWith("io.headrace.slp")) {
            return "It imports Headrace's libraries, of which a bundle must hold its own copy. Add '-conditionalpackage: io.headrace.hydraulics.*, io.headrace.slp.*' to its bnd.bnd.";
        }
        return "It needs the package " + subject + range
                + ", which no bundle exports. Deploy that library too, or embed it.";
    }

    private static String ownVersion(String name, BundleContext context) {
        return context.getBundle().adapt(BundleWiring.class).getCapabilities(BundleRevision.PACKAGE_NAMESPACE).stream()
                .map(BundleCapability::getAttributes)
                .filter(export -> name.equals(export.get(BundleRevision.PACKAGE_NAMESPACE)))
                .map(export -> String.valueOf(export.get("version")))
                .findFirst()
                .orElse("no such package");
    }

    private static Optional<String> first(Pattern pattern, String filter) {
        return pattern.matcher(filter).results().map(match -> match.group(1)).findFirst();
    }
}
