package io.headrace.shopcase;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Who is in a group: by a connection, or by a series of groups' numbers on the member, as ASCII files have it. */
final class Memberships {
    private Memberships() {}

    /** Each member, with 1 for the steps in which it is one. A connected plant stands for its units if those are asked for. */
    static Map<CaseObject, double[]> of(Translation context, CaseObject group, String attribute, String... types) {
        Map<CaseObject, double[]> members = new LinkedHashMap<>();
        context.links().membersOf(group).stream()
                .flatMap(member -> member.is("plant") && !member.is(types)
                        ? context.links().membersOf(member).stream()
                        : Stream.of(member))
                .filter(member -> member.is(types))
                .forEach(member -> members.put(member, context.constant(1)));
        for (CaseObject item : context.shop().all(types)) {
            numbers(context, item, attribute)
                    .map(numbers -> context.clock().each(step -> isNumbered(group, numbers[step]) ? 1 : 0))
                    .filter(steps -> Translation.any(steps, flag -> flag > 0))
                    .ifPresent(steps -> members.putIfAbsent(item, steps));
        }
        return members;
    }

    /** The members of a group that must have the same ones in every step. */
    static List<CaseObject> fixed(Translation context, CaseObject group, String... types) {
        Map<CaseObject, double[]> members = of(context, group, group.type(), types);
        members.forEach((member, steps) -> {
            if (Translation.any(steps, flag -> flag == 0)) {
                member.refuse(group.type());
            }
        });
        return List.copyOf(members.keySet());
    }

    /** Makes the groups that members name by number, and that nothing else declares. */
    static void declare(Translation context, String groupType, String... types) {
        context.each(context.shop().all(types), item -> numbers(context, item, groupType)
                .ifPresent(numbers -> Arrays.stream(numbers)
                        .filter(number -> number > 0)
                        .forEach(number -> context.shop()
                                .object(groupType, MappingBuilder.text(number), item.originOf(groupType)))));
    }

    static boolean isNumbered(CaseObject group, double number) {
        return number > 0 && group.name().equals(MappingBuilder.text(number));
    }

    private static Optional<double[]> numbers(Translation context, CaseObject item, String attribute) {
        return AttributeTable.exact(item.type(), attribute).flatMap(row -> context.series(item, attribute));
    }
}
