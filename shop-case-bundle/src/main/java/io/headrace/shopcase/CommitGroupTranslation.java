package io.headrace.shopcase;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Translates the groups whose units may not run at the same time as those of another. */
final class CommitGroupTranslation {
    private static final String TYPE = "commit_group";

    private CommitGroupTranslation() {}

    static void write(Translation context) {
        Memberships.declare(context, TYPE, "generator", "pump");
        List<CaseObject> groups = context.shop().all(TYPE);
        context.each(groups, first -> groups.subList(groups.indexOf(first) + 1, groups.size())
                .forEach(second -> pair(context, first, second)));
    }

    /** Members and partners may change over time, so there is an exclusion for each pair of lists that occurs. */
    private static void pair(Translation context, CaseObject first, CaseObject second) {
        double[] forward = excludes(context, first, second);
        double[] backward = excludes(context, second, first);
        double[] firstOff = context.values(first, "deactivate_exclusion_flag");
        double[] secondOff = context.values(second, "deactivate_exclusion_flag");
        Map<CaseObject, double[]> own = Memberships.of(context, first, TYPE, "generator", "pump");
        Map<CaseObject, double[]> others = Memberships.of(context, second, TYPE, "generator", "pump");
        Map<List<List<String>>, double[]> active = new LinkedHashMap<>();
        for (int step = 0; step < context.clock().steps(); step++) {
            List<List<String>> sides = List.of(names(context, own, step), names(context, others, step));
            if (forward[step] + backward[step] > 0
                    && firstOff[step] <= 0
                    && secondOff[step] <= 0
                    && sides.stream().noneMatch(List::isEmpty)) {
                active.computeIfAbsent(sides, key -> context.constant(0))[step] = 1;
            }
        }
        String name = TYPE + " " + first.name() + " and " + second.name();
        int count = 0;
        for (Map.Entry<List<List<String>>, double[]> exclusion : active.entrySet()) {
            count++;
            context.add("exclusions", count > 1 ? name + " " + count : name, first.origin())
                    .put("units", exclusion.getKey().get(0))
                    .put("excludes", exclusion.getKey().get(1))
                    .put("active", MappingBuilder.series(exclusion.getValue()));
        }
    }

    private static double[] excludes(Translation context, CaseObject group, CaseObject other) {
        boolean connected = context.links().membersOf(group).contains(other);
        double[] numbers = context.values(group, "exclude_group_when_committed");
        return context.clock().each(step -> connected || Memberships.isNumbered(other, numbers[step]) ? 1 : 0);
    }

    private static List<String> names(Translation context, Map<CaseObject, double[]> members, int step) {
        return members.entrySet().stream()
                .filter(member -> member.getValue()[step] > 0)
                .map(member -> context.names().of(member.getKey()))
                .toList();
    }
}
