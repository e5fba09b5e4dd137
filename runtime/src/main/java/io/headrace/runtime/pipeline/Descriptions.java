package io.headrace.runtime.pipeline;

import io.headrace.api.fault.Numbers;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.platform.ProviderInfo;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Parameters in words. */
public final class Descriptions {
    private Descriptions() {}

    public static ProviderInfo.Key of(Parameter<?> parameter) {
        String preset = parameter
                .defaultValue()
                .filter(value -> value instanceof Number || value instanceof String || value instanceof Boolean)
                .map(value -> value instanceof Double number ? Numbers.brief(number) : value.toString())
                .orElse(null);
        return new ProviderInfo.Key(
                parameter.name(), parameter.type().describe(), parameter.isRequired(), preset, parameter.description());
    }

    /** As in "integers and duals". */
    public static String of(Collection<LpSolver.Capability> capabilities) {
        return capabilities.stream()
                .sorted()
                .map(each -> each.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .collect(Collectors.joining(" and "));
    }
}
