package io.headrace.hydraulics.program;

import io.headrace.api.model.Droop;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.ReserveSale;
import io.headrace.api.model.ReserveTerms;
import io.headrace.api.model.Unit;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveObligation;
import io.headrace.hydraulics.network.ReserveRules;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The reserves that units hold in a program, within the {@link ReserveRules}. */
public final class ReserveRows {
    /** A least amount is kept by so many MW more, so that the true headroom still reaches it. */
    private static final double MARGIN = 0.02;

    private final Formulation program;
    private final LpBuilder lp;
    private final PlanningProblem network;
    private final ReserveRules rules;
    private final Map<List<Integer>, Integer> sales = new HashMap<>();

    public ReserveRows(Formulation program) {
        this.program = program;
        lp = program.lp();
        network = lp.network();
        rules = network.reserves();
    }

    public void write() {
        int[][] byNode = new int[network.nodes()][rules.shares().size()];
        for (int node = 0; !network.obligations().isEmpty() && node < network.nodes(); node++) {
            int step = network.stepOf(node);
            int[] shares = byNode[node];
            for (int share = 0; share < shares.length; share++) {
                shares[share] = rules.demandAt(share, step) > 0 ? share(share, node) : -1;
                if (step > 0) {
                    chargeChange(share, node, byNode[network.tree().parentOf(node)][share], shares[share]);
                }
            }
            for (ReserveRules.Governor governor : rules.governors()) {
                chargeDroop(governor, node, shares);
            }
            for (int reserve = 0; reserve < network.obligations().size(); reserve++) {
                meet(reserve, node, shares);
            }
            for (ReserveRules.Capacity capacity : rules.capacities()) {
                limit(capacity, node, shares);
            }
        }
    }

    private int share(int share, int node) {
        int column = lp.column(0, LpBuilder.INFINITY);
        ReserveObligation.ReserveUnit unit = rules.shares().get(share).unit();
        int step = network.stepOf(node);
        Linearisation around = program.around();
        if (around != null && unit.least().at(step) > 0) {
            keepLeast(
                    column,
                    unit.least().at(step),
                    Math.min(unit.most().at(step), mostPower(unit)),
                    around.reserves().share(share, node),
                    unit.plant(),
                    node);
        }
        lp.book(Account.RESERVE_COSTS, node, column, unit.terms().cost().at(step) * network.hours(node));
        double owed = unit.terms().obligation().at(step);
        if (owed > 0) {
            ReserveObligation obligation = rules.obligationOf(share);
            LinearExpression held = lacking(
                    node,
                    owed,
                    obligation.unitPrice(network.time(), step),
                    (amount, values) -> obligation.breach(network, unit, node, amount));
            lp.constrain(held.add(column, 1), owed, LpBuilder.INFINITY);
        }
        return column;
    }

    /** Takes the columns of a share before and after, or -1 where it is 0. */
    private void chargeChange(int share, int node, int before, int after) {
        ReserveTerms terms = rules.shares().get(share).unit().terms();
        for (int sign = -1; sign <= 1; sign += 2) {
            double cost = (sign > 0 ? terms.riseCost() : terms.fallCost()).at(network.stepOf(node));
            if (cost > 0) {
                int change = lp.column(0, LpBuilder.INFINITY);
                lp.book(Account.RESERVE_COSTS, node, change, cost);
                lp.constrain(
                        LinearExpression.of(change)
                                .add(after, after < 0 ? 0 : -sign)
                                .add(before, before < 0 ? 0 : sign),
                        0,
                        LpBuilder.INFINITY);
            }
        }
    }

    private void chargeDroop(ReserveRules.Governor governor, int node, int[] shares) {
        Droop droop = governor.droop();
        int inverse = lp.column(0, LpBuilder.INFINITY);
        lp.book(Account.RESERVE_COSTS, node, inverse, droop.cost().at(network.stepOf(node)) * network.hours(node));
        // What the highest droop gives is free only while the unit runs, or a sliver of each unit would give all of it.
        LinearExpression free = program.water()
                .plant(governor.plant(), network.decisions().of(node))
                .unitExpressions()
                .read(node, (powerhouse, head, flows) -> flows[governor.unit()] > 0 ? 1 / droop.max() : 0);
        for (ReserveRules.Product product : governor.products()) {
            LinearExpression spare = LinearExpression.of(inverse).add(free, 1);
            product.shares().stream()
                    .filter(share -> shares[share] >= 0)
                    .forEach(share -> spare.add(shares[share], -1 / droop.mostAt(product.kind(), 1)));
            lp.constrain(spare, 0, LpBuilder.INFINITY);
        }
    }

    private void meet(int index, int node, int[] shares) {
        ReserveObligation obligation = network.obligations().get(index);
        Reserve reserve = obligation.reserve();
        int step = network.stepOf(node);
        double owed = reserve.obligation().at(step);
        LinearExpression held = owed > 0
                ? lacking(
                        node,
                        owed,
                        obligation.price(network.time(), step),
                        (amount, values) -> obligation.breach(network, node, amount))
                : new LinearExpression();
        for (int share = 0; share < shares.length; share++) {
            if (shares[share] >= 0 && rules.shares().get(share).reserve() == index) {
                held.add(shares[share], 1);
            }
        }
        ReserveSale sale = reserve.sale();
        if (sale != null) {
            int sold = sales.computeIfAbsent(
                    List.of(index, rules.periodStart(index, node)), key -> sale(index, node, sale));
            lp.book(Account.RESERVE_SALES, node, sold, sale.price().at(step) * network.hours(node));
            held.add(sold, -1);
            if (rules.periodStart(index, node) != node) {
                lp.constrain(LinearExpression.of(sold), -LpBuilder.INFINITY, reserve.saleLimitAt(step));
            }
        }
        if (!held.is(0)) {
            int row = lp.constrain(held, reserve.obligation().at(step), LpBuilder.INFINITY);
            program.power().reserveRows().put(List.of(index, node), row);
            if (reserve.obligation().at(step) > 0) {
                lp.limits().row(new LimitIndex.Name("reserve", reserve.name(), "obligation", "MW"), node, row, -1);
            }
        }
    }

    private int sale(int index, int node, ReserveSale sale) {
        ReserveObligation obligation = network.obligations().get(index);
        double most = obligation.reserve().saleLimitAt(network.stepOf(node));
        int column = lp.column(0, most);
        Linearisation around = program.around();
        if (around != null
                && sale.minSale() > 0
                && most > 0
                && !obligation.reserveUnits().isEmpty()) {
            keepLeast(
                    column,
                    sale.minSale(),
                    Math.min(
                            most,
                            obligation.reserveUnits().stream()
                                    .mapToDouble(this::mostPower)
                                    .sum()),
                    around.reserves().sold(index, node),
                    obligation.reserveUnits().get(0).plant(),
                    node);
        }
        return column;
    }

    /** More than a unit can give, since its head may be well above the highest of its curves. */
    private double mostPower(ReserveObligation.ReserveUnit unit) {
        Plant plant = network.plant(unit.plant());
        Unit giver = plant.units().get(unit.unit());
        double rated = giver.pump()
                ? new Turbine(giver)
                        .power(
                                giver.maxDischarge(),
                                giver.turbineEfficiency()
                                        .get(giver.turbineEfficiency().size() - 1)
                                        .head())
                : RiverTraits.capacity(plant);
        return Math.min(giver.maxPower(), 2 * rated);
    }

    private void keepLeast(int column, double least, double most, double present, int plant, int node) {
        boolean held = present > ReplayedPlan.TOLERANCE;
        int chosen = lp.binary(held, plant, network.decisions().of(node));
        double wanted = held ? Math.min(present, least + MARGIN) : Math.max(least, Math.min(most, least + MARGIN));
        lp.constrain(LinearExpression.of(column).add(chosen, -wanted), 0, LpBuilder.INFINITY);
        lp.constrain(LinearExpression.of(column).add(chosen, -most), -LpBuilder.INFINITY, 0);
    }

    private LinearExpression lacking(int node, double owed, double price, LpBuilder.BreachDescription miss) {
        return lp.excess(node, owed, price, network.volumePerFlow(node), miss);
    }

    private void limit(ReserveRules.Capacity capacity, int node, int[] shares) {
        int step = network.stepOf(node);
        LinearExpression spare = new LinearExpression();
        capacity.shares().stream().filter(share -> shares[share] >= 0).forEach(share -> spare.add(shares[share], -1));
        if (!spare.is(0) && capacity.applies().test(step)) {
            spare.add(
                    program.water()
                            .plant(capacity.plant(), network.decisions().of(node))
                            .unitExpressions()
                            .read(node, (powerhouse, head, flows) -> {
                                double room = capacity.room().at(step, powerhouse, head, flows);
                                return room < -ReplayedPlan.TOLERANCE ? room : Math.max(0, room);
                            }),
                    1);
            lp.constrain(spare, 0, LpBuilder.INFINITY);
        }
    }
}
