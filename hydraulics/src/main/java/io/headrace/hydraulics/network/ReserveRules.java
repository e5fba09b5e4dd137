package io.headrace.hydraulics.network;

import io.headrace.api.model.Droop;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.ReserveSale;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.physics.Powerhouse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that limits the reserves which units hold. Programs and the replay both take it from here. */
public final class ReserveRules {
    private final TimeGrid time;
    private final ScenarioTree tree;
    private final Watercourse watercourse;
    private final List<ReserveObligation> obligations;
    private final List<Share> shares = new ArrayList<>();
    private final List<Capacity> capacities = new ArrayList<>();

    /** The MW that one unit holds of one reserve. */
    public record Share(int reserve, ReserveObligation.ReserveUnit unit) {}

    /** The MW that a unit has room for at an operating point. It may be infinite, and is negative outside the unit's limits. */
    @FunctionalInterface
    public interface Room {
        double at(int step, Powerhouse powerhouse, double grossHead, double[] flows);
    }

    /**
     * A limit on the sum of some shares of one unit.
     *
     * @param shares their positions in {@link #shares()}
     * @param applies whether the limit is finite in a step
     */
    public record Capacity(int plant, List<Integer> shares, Room room, IntPredicate applies) {}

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
    }

    private void addUnit(int plant, int unit) {
        for (boolean up : new boolean[] {true, false}) {
            add(
                    plant,
                    sharesOf(plant, unit, reserve -> reserve.takesRoom(up) && !reserve.standing()),
                    (step, house, head, flows) -> house.headroom(unit, up, head, flows));
        }
        if (!sharesOf(plant, unit, Reserve::standing).isEmpty()) {
            add(
                    plant,
                    sharesOf(plant, unit, reserve -> reserve.takesRoom(true)),
                    (step, house, head, flows) ->
                            house.headroom(unit, true, head, flows) + house.powerIfStarted(unit, head, flows));
        }
        Droop droop = unit(plant, unit).droop();
        if (droop != null) {
            Stream.of(Reserve.Kind.FCR_N, Reserve.Kind.FCR_D)
                    .flatMap(kind -> Stream.of(true, false)
                            .map(up -> Map.entry(
                                    kind,
                                    sharesOf(plant, unit, reserve -> reserve.kind() == kind && reserve.takesRoom(up)))))
                    .distinct()
                    .forEach(product -> add(
                            plant,
                            product.getValue(),
                            (step, house, head, flows) ->
                                    flows[unit] > 0 ? droop.mostAt(product.getKey(), droop.min()) : 0));
        }
    }

    private void add(int plant, List<Integer> limited, Room room) {
        if (!limited.isEmpty()) {
            capacities.add(new Capacity(plant, limited, room, step -> true));
        }
    }

    /** Without the factor of running, a unit that runs for a sliver of a relaxation could hold all of the reserve. */
    private void addShare(int index) {
        ReserveObligation.ReserveUnit unit = shares.get(index).unit;
        Reserve reserve = reserveOf(index);
        IntToDoubleFunction most = step -> Math.min(
                unit.most().at(step),
                Math.max(reserve.demandAt(step), 2 * unit.least().at(step)));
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
                .map(shares::get)
                .<Object>map(share -> List.of(
                        share.reserve,
                        share.unit.most(),
                        share.unit.least(),
                        Optional.ofNullable(unit(plant, unit).droop())))
                .toList();
    }

    private Unit unit(int plant, int unit) {
        return watercourse.plants().get(plant).units().get(unit);
    }

    /** The reserve that a share is of. */
    public Reserve reserveOf(int share) {
        return obligations.get(shares.get(share).reserve).reserve();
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
