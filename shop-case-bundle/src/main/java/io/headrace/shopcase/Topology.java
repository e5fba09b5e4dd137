package io.headrace.shopcase;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds the points that water passes under pressure, in either style of topology. Each plant and tunnel has two ends.
 * Ends that links join are one point: a reservoir, a junction or a creek intake if one is among them, or else a new junction.
 */
final class Topology {
    private static final String[] POINTS = {"reservoir", "junction", "junction_gate", "creek_intake"};

    private final Translation context;
    private final Map<ObjectEnd, ObjectEnd> joined = new LinkedHashMap<>();
    private final Map<ObjectEnd, String> points = new HashMap<>();

    /** A point has one end, and counts it as its upper. */
    private record ObjectEnd(CaseObject item, boolean upper) {
        static ObjectEnd of(CaseObject item, boolean upper) {
            return new ObjectEnd(item, upper || item.is(POINTS));
        }
    }

    Topology(Translation context) {
        this.context = context;
        List<CaseConnections.Connected> pressurised = context.links().water().stream()
                .filter(link -> !link.from().is("river") && !link.to().is("river", "gate"))
                .toList();
        for (CaseConnections.Connected link : pressurised) {
            ObjectEnd above = root(ObjectEnd.of(link.from(), false));
            if (!needsTunnel(link)) {
                joined.put(above, root(ObjectEnd.of(link.to(), true)));
            }
        }
        List.copyOf(joined.keySet()).stream()
                .collect(Collectors.groupingBy(this::root, LinkedHashMap::new, Collectors.toList()))
                .forEach((root, ends) ->
                        context.faults().attempt(() -> name(ends)).ifPresent(name -> points.put(root, name)));
        context.each(context.shop().all("junction", "junction_gate"), this::junction);
        pressurised.stream()
                .filter(link -> needsTunnel(link) && !link.to().is("junction", "junction_gate"))
                .forEach(link -> context.each(
                        List.of(link.to()),
                        target -> tunnel(
                                link,
                                context.names().of(link.from()) + " to "
                                        + context.names().of(target),
                                target.is("creek_intake") ? target.value("main_tunnel_loss") : 0)));
    }

    private static boolean needsTunnel(CaseConnections.Connected link) {
        return link.to().is("junction", "junction_gate")
                || (link.from().is(POINTS) && link.to().is(POINTS));
    }

    private ObjectEnd root(ObjectEnd end) {
        ObjectEnd root = end;
        while (!joined.computeIfAbsent(root, Function.identity()).equals(root)) {
            root = Objects.requireNonNull(joined.get(root));
        }
        return root;
    }

    private String name(List<ObjectEnd> ends) {
        List<CaseObject> named = ends.stream()
                .map(ObjectEnd::item)
                .filter(item -> item.is(POINTS))
                .sorted(Comparator.comparing(item -> item.is("reservoir")))
                .toList();
        List<CaseObject> reservoirs =
                named.stream().filter(item -> item.is("reservoir")).toList();
        CaseObject through = ends.stream()
                .map(ObjectEnd::item)
                .filter(item -> !item.is(POINTS))
                .findFirst()
                .orElse(ends.get(0).item());
        if (reservoirs.size() > 1) {
            throw through.origin()
                    .refuse(
                            "The %s and the %s meet at the %s, with no tunnel between them."
                                    .formatted(reservoirs.get(0), reservoirs.get(1), through),
                            "Join them with a junction or with tunnels, or remove a connection.");
        }
        if (named.isEmpty()) {
            ObjectEnd end =
                    ends.stream().filter(each -> !each.upper()).findFirst().orElse(ends.get(0));
            String name = context.names().fresh(end.item().name() + (end.upper() ? " start" : " end"), "junction");
            context.add("junctions", name, end.item().origin());
            return name;
        }
        String name = context.names().of(named.get(0));
        named.stream().skip(1).forEach(other -> context.add(
                        "tunnels",
                        context.names().fresh(context.names().of(other) + " to " + name, "tunnel"),
                        other.origin())
                .put("from", context.names().of(other))
                .put("to", name)
                .put("loss", 0.0));
        return name;
    }

    /** The point above a plant or a tunnel. */
    String above(CaseObject item) {
        return Optional.ofNullable(points.get(root(ObjectEnd.of(item, true)))).orElseThrow(() -> item.origin()
                .refuse("The " + item + " gets no water.", "Connect a reservoir or a tunnel to it."));
    }

    /** The point or the river that an object's water goes to, unless it leaves the watercourse. */
    Optional<String> below(CaseObject item) {
        List<CaseConnections.Connected> out = context.links().outOf(item);
        boolean open =
                item.is("river") || out.stream().anyMatch(link -> link.to().is("river"));
        return open || out.isEmpty()
                ? CaseConnections.atMostOne(out, item, "outlet")
                        .map(link -> context.names().of(link.to()))
                : Optional.ofNullable(points.get(root(ObjectEnd.of(item, false))));
    }

    boolean isReservoir(String point) {
        return context.shop().all("reservoir").stream()
                .anyMatch(item -> context.names().of(item).equals(point));
    }

    private MappingBuilder tunnel(CaseConnections.Connected link, String name, double loss) {
        return context.add(
                        "tunnels",
                        context.names().fresh(name, "tunnel"),
                        link.written().origin())
                .put(
                        "from",
                        points.getOrDefault(
                                root(ObjectEnd.of(link.from(), false)),
                                context.names().of(link.from())))
                .put("to", context.names().of(link.to()))
                .put("loss", loss);
    }

    /** A branch is the one that its link's order says, or else the first that is free. */
    private void junction(CaseObject junction) {
        context.add("junctions", context.names().of(junction), junction.origin());
        LimitTranslation.on(context, junction, "pressure").limit("min_pressure", "min", LimitTranslation.HARD);
        List<CaseConnections.Connected> inputs = context.links().into(junction);
        List<Integer> free = new ArrayList<>(List.of(0, 1));
        double[] losses = {junction.value("loss_factor_1"), junction.value("loss_factor_2")};
        Optional<double[]> schedule =
                junction.is("junction_gate") ? Optional.of(context.values(junction, "schedule")) : Optional.empty();
        for (CaseConnections.Connected link : inputs.stream()
                .sorted(Comparator.comparing(link -> link.written().order() < 0))
                .toList()) {
            int branch = link.written().order() < 0 && !free.isEmpty()
                    ? free.get(0)
                    : link.written().order();
            if (!free.remove(Integer.valueOf(branch))) {
                throw link.written()
                        .origin()
                        .refuse(
                                "The " + junction + " has no free branch for this connection.",
                                "Give it two inputs, with the orders 0 and 1.");
            }
            MappingBuilder tunnel = tunnel(link, branchName(junction.name(), branch), losses[branch]);
            schedule.ifPresent(states -> tunnel.put(
                    "opening",
                    MappingBuilder.series(context.clock()
                            .each(step -> states[step] < 0 || Math.rint(states[step]) == branch + 1 ? 1 : 0))));
        }
    }

    /** The tunnel that stands for a junction's input, which is counted from 0. */
    static String branchName(String junction, int branch) {
        return junction + " branch " + (branch + 1);
    }
}
