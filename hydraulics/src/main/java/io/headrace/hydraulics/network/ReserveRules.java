package io.headrace.hydraulics.network;

import io.headrace.api.model.Droop;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.ReserveLimit;
import io.headrace.api.model.ReserveSale;
import io.headrace.api.model.ReserveTerms;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.physics.Powerhouse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that limits the reserves which units hold. Programs and the replay both take it from here. */
public final class ReserveRules {
    private final TimeGrid time;
    private final ScenarioTree tree;
    private final Watercourse watercourse;
    private final List<ReserveObligation> obligations;
    private final List<Share> shares = new ArrayList<>();
    private final List<Capacity> capacities = new ArrayList<>();
    private final List<Governor> governors = new ArrayList<>();

    /** The MW that one unit holds of one reserve. */
    public record Share(int reserve, ReserveObligation.ReserveUnit unit) {}

    /** The MW that a unit has room for at an operating point. It may be infinite, and is negative outside the unit's limits. */
    @FunctionalInterface
    public interface Room {
        double at(int step, Powerhouse powerhouse, double grossHead, double[] flows);
    }

    /**
     * A limit on the sum of some shares. Its room is that of one plant, or else constant.
     *
     * @param shares their positions in {@link #shares()}
     * @param applies whether the limit is finite in a step
     */
    public record Capacity(int plant, List<Integer> shares, Room room, IntPredicate applies) {}

    /** A unit whose droop has a cost, with its shares of each product that follows the frequency. */
    public record Governor(int plant, int unit, Droop droop, List<Product> products) {}

    /** The shares of one unit in one kind and direction. */
    public record Product(Reserve.Kind kind, List<Integer> shares) {}

    /**
     * What gives a share its room in one direction.
     *
     * @param edge the MW to which the running unit may be driven, or null for its own limits
     * @param standing whether a unit that stands has room too
     */
    private record RoomRule(@Nullable Series edge, boolean standing) {
        double at(int unit, boolean up, int step, Powerhouse house, double head, double[] flows) {
            if (flows[unit] == 0) {
                return standing ? house.powerIfStarted(unit, head, flows) : 0;
            }
            if (edge == null && house.turbine(unit).hasFixedSpeed()) {
                // Its headroom would be rounding only, in rows that repeat the one which holds its flow and that stall
                // the solver.
                return 0;
            }
            return edge == null
                    ? house.headroom(unit, up, head, flows)
                    : Math.max(
                            0,
                            (up ? 1 : -1)
                                    * ((house.isPump(unit) ? -1 : 1) * edge.at(step) - house.power(unit, head, flows)));
        }
    }

    ReserveRules(TimeGrid time, ScenarioTree tree, Watercourse watercourse) {
        this.time = time;
        this.tree = tree;
        this.watercourse = watercourse;
        obligations = watercourse.reserves().stream()
                .map(reserve -> ReserveObligation.of(reserve, watercourse))
                .toList();
        for (int reserve = 0; reserve < obligations.size(); reserve++) {
            for (ReserveObligation.ReserveUnit unit : obligations.get(reserve).reserveUnits()) {
                shares.add(new Share(reserve, unit));
            }
        }
        shares.stream()
                .map(share -> List.of(share.unit.plant(), share.unit.unit()))
                .distinct()
                .forEach(unit -> addUnit(unit.get(0), unit.get(1)));
        IntStream.range(0, shares.size()).forEach(this::addShare);
        watercourse.reserves().stream()
                .flatMap(reserve -> reserve.limits().stream())
                .distinct()
                .forEach(this::addLimit);
    }

    private void addUnit(int plant, int unit) {
        addHeadroom(plant, unit, true);
        addHeadroom(plant, unit, false);
        Droop droop = unit(plant, unit).droop();
        if (droop != null) {
            List<Product> products = Stream.of(Reserve.Kind.FCR_N, Reserve.Kind.FCR_D)
                    .flatMap(kind -> Stream.of(true, false)
                            .map(up -> new Product(
                                    kind,
                                    sharesOf(plant, unit, reserve -> reserve.kind() == kind && reserve.takesRoom(up)))))
                    .filter(product -> !product.shares.isEmpty())
                    .distinct()
                    .toList();
            // A product of one share is limited together with that.
            products.stream()
                    .filter(product -> product.shares.size() > 1
                            || product.shares.stream()
                                    .anyMatch(share -> reserveOf(share).standing()))
                    .forEach(product -> add(
                            plant,
                            product.shares,
                            (step, house, head, flows) ->
                                    flows[unit] > 0 ? droop.mostAt(product.kind, droop.min()) : 0));
            if (droop.cost().stream().anyMatch(cost -> cost > 0)) {
                governors.add(new Governor(plant, unit, droop, products));
            }
        }
    }

    /** Shares fit if those of each set of rules fit into the largest room that any of these gives. */
    private void addHeadroom(int plant, int unit, boolean up) {
        boolean more = up != unit(plant, unit).pump();
        Map<RoomRule, List<Integer>> byRule = new LinkedHashMap<>();
        for (int share : sharesOf(plant, unit, reserve -> reserve.takesRoom(up))) {
            ReserveTerms terms = shares.get(share).unit.terms();
            byRule.computeIfAbsent(
                            new RoomRule(
                                    more ? terms.maxPower() : terms.minPower(),
                                    more && reserveOf(share).standing()),
                            key -> new ArrayList<>())
                    .add(share);
        }
        List<RoomRule> all = List.copyOf(byRule.keySet());
        for (long set = 1; set < 1L << all.size(); set++) {
            List<RoomRule> some =
                    BitSet.valueOf(new long[] {set}).stream().mapToObj(all::get).toList();
            // A set is implied by a larger one that has no more room.
            if (some.stream()
                    .map(rule -> new RoomRule(rule.edge, false))
                    .allMatch(tighter -> some.contains(tighter) || !all.contains(tighter))) {
                add(
                        plant,
                        some.stream()
                                .flatMap(rule -> byRule.getOrDefault(rule, List.of()).stream())
                                .sorted()
                                .toList(),
                        (step, house, head, flows) -> {
                            double room = Double.NEGATIVE_INFINITY;
                            for (RoomRule rule : some) {
                                room = Math.max(room, rule.at(unit, up, step, house, head, flows));
                            }
                            return room;
                        });
            }
        }
    }

    private void addLimit(ReserveLimit limit) {
        List<Integer> limited = IntStream.range(0, shares.size())
                .filter(share -> isUnder(limit, share))
                .boxed()
                .toList();
        if (!limited.isEmpty()) {
            capacities.add(new Capacity(
                    shares.get(limited.get(0)).unit.plant(),
                    limited,
                    (step, house, head, flows) -> limit.max().at(step),
                    step -> Double.isFinite(limit.max().at(step))));
        }
    }

    private boolean isUnder(ReserveLimit limit, int share) {
        ReserveObligation.ReserveUnit giver = shares.get(share).unit;
        return reserveOf(share).limits().contains(limit)
                && limit.units().contains(unit(giver.plant(), giver.unit()).name());
    }

    private void add(int plant, List<Integer> limited, Room room) {
        capacities.add(new Capacity(plant, limited, room, step -> true));
    }

    /** Without the factor of running, a unit that runs for a sliver of a relaxation could hold all of the reserve. */
    private void addShare(int index) {
        ReserveObligation.ReserveUnit unit = shares.get(index).unit;
        Reserve reserve = reserveOf(index);
        Droop droop = unit(unit.plant(), unit.unit()).droop();
        double governed = droop == null || reserve.standing()
                ? Double.POSITIVE_INFINITY
                : droop.mostAt(reserve.kind(), droop.min());
        IntToDoubleFunction most = step -> Math.min(
                Math.min(governed, unit.most().at(step)),
                Math.max(demandAt(index, step), 2 * unit.least().at(step)));
        capacities.add(new Capacity(
                unit.plant(),
                List.of(index),
                (step, house, head, flows) ->
                        reserve.standing() || flows[unit.unit()] > 0 ? most.applyAsDouble(step) : 0,
                step -> Double.isFinite(most.applyAsDouble(step))));
    }

    /** The positions of a unit's shares in some reserves. */
    public List<Integer> sharesOf(int plant, int unit, Predicate<Reserve> wanted) {
        return IntStream.range(0, shares.size())
                .filter(index -> shares.get(index).unit.plant() == plant
                        && shares.get(index).unit.unit() == unit
                        && wanted.test(reserveOf(index)))
                .boxed()
                .toList();
    }

    /** A value that is equal for units which the reserves treat alike. */
    List<Object> termsOf(int plant, int unit) {
        return sharesOf(plant, unit, reserve -> true).stream()
                .<Object>map(share -> List.of(
                        shares.get(share).reserve,
                        shares.get(share).unit.most(),
                        shares.get(share).unit.least(),
                        shares.get(share).unit.terms(),
                        reserveOf(share).limits().stream()
                                .filter(limit -> isUnder(limit, share))
                                .toList(),
                        Optional.ofNullable(unit(plant, unit).droop())))
                .toList();
    }

    private Unit unit(int plant, int unit) {
        return watercourse.plants().get(plant).units().get(unit);
    }

    /** The obligation that a share counts towards. */
    public ReserveObligation obligationOf(int share) {
        return obligations.get(shares.get(share).reserve);
    }

    /** The reserve that a share is of. */
    public Reserve reserveOf(int share) {
        return obligationOf(share).reserve();
    }

    /** The most MW of a share that are of use in a step. */
    public double demandAt(int share, int step) {
        return Math.max(
                reserveOf(share).demandAt(step),
                shares.get(share).unit.terms().obligation().at(step));
    }

    public List<Governor> governors() {
        return Collections.unmodifiableList(governors);
    }

    /** Whether holding a share can cost money. */
    public boolean hasCosts() {
        return !governors.isEmpty()
                || hasChangeCosts()
                || shares.stream()
                        .anyMatch(share -> share.unit.terms().cost().stream().anyMatch(cost -> cost > 0));
    }

    public boolean hasChangeCosts() {
        return shares.stream().anyMatch(share -> share.unit.terms().hasChangeCosts());
    }

    List<ReserveObligation> obligations() {
        return obligations;
    }

    public List<Share> shares() {
        return Collections.unmodifiableList(shares);
    }

    public List<Capacity> capacities() {
        return Collections.unmodifiableList(capacities);
    }

    /** Whether a sale or a share must be 0 or else at least some amount, which takes binaries. */
    public boolean hasLeastAmounts() {
        return watercourse.reserves().stream().anyMatch(ReserveRules::hasLeastAmount);
    }

    public static boolean hasLeastAmount(Reserve reserve) {
        return !reserve.minPerUnit().isEmpty()
                || (reserve.sale() != null && reserve.sale().minSale() > 0);
    }

    /** The node at which the period begins for which a node's sale of a reserve is made. */
    public int periodStart(int reserve, int node) {
        ReserveSale sale = obligations.get(reserve).reserve().sale();
        int first = node;
        while (sale != null && tree.stepOf(first) > 0 && continuesPeriod(tree.stepOf(first), sale.period())) {
            first = tree.parentOf(first);
        }
        return first;
    }

    /** Whether the step before begins in the same period of the local clock. */
    private boolean continuesPeriod(int step, Duration period) {
        long intoPeriod = time.startOf(step).toLocalTime().toSecondOfDay() % period.toSeconds();
        return intoPeriod >= time.length(step - 1).toSeconds() && intoPeriod > 0;
    }
}
