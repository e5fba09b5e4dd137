package io.headrace.hydraulics.replay;

import io.headrace.api.model.Droop;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.ReserveSale;
import io.headrace.api.model.ReserveTerms;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Shares a plan's headroom among the reserves so that hard obligations are met first, and the rest earns the most. */
public final class ReserveAllocation {

    private final PlanningProblem network;
    private final ReserveRules rules;
    private final double[][] shares;
    private final double[][] met;
    private final double[][] sold;

    /** MW by node: of each share, and of each reserve those for its obligation and those that are sold. */
    record Held(double[][] shares, double[][] met, double[][] sold) {}

    /**
     * A cost for changing a share ties all steps together, which is too large a program for a replay. So they are taken in turn,
     * once as if each change were for its step alone and once as if it lasted, and the better is kept.
     */
    public ReserveAllocation(PlanningProblem network, HydraulicState waters) {
        this.network = network;
        rules = network.reserves();
        Held best = allocated(waters, false);
        if (rules.hasChangeCosts()) {
            Held other = allocated(waters, true);
            best = new ReserveAllocation(network, other).earnings() > new ReserveAllocation(network, best).earnings()
                    ? other
                    : best;
        }
        shares = best.shares;
        met = best.met;
        sold = best.sold;
    }

    private ReserveAllocation(PlanningProblem network, Held held) {
        this.network = network;
        rules = network.reserves();
        shares = held.shares;
        met = held.met;
        sold = held.sold;
    }

    private Held allocated(HydraulicState waters, boolean lasting) {
        int reserves = network.obligations().size();
        Held held = new Held(
                new double[rules.shares().size()][network.nodes()],
                new double[reserves][network.nodes()],
                new double[reserves][network.nodes()]);
        Map<Integer, List<Integer>> periods = new LinkedHashMap<>();
        int[] firsts = new int[network.nodes()];
        for (int index = 0; index < firsts.length; index++) {
            int node = index;
            boolean continues =
                    IntStream.range(0, reserves).anyMatch(reserve -> rules.periodStart(reserve, node) != node);
            firsts[node] = continues ? firsts[network.tree().parentOf(node)] : node;
            periods.computeIfAbsent(firsts[node], key -> new ArrayList<>()).add(node);
        }
        periods.values().forEach(nodes -> new ReservePeriodProgram(network, waters, held, nodes, lasting).solve());
        return held;
    }

    /** The expected sales, less costs and penalties. */
    private double earnings() {
        double total = 0;
        for (int node = 0; node < network.nodes(); node++) {
            int step = network.stepOf(node);
            double money = sales(node) - costs(node);
            for (int reserve = 0; reserve < met.length; reserve++) {
                money -=
                        paid(network.obligations().get(reserve).price(network.time(), step)) * shortfall(reserve, node);
            }
            for (int share = 0; share < shares.length; share++) {
                money -= paid(network.obligations()
                                .get(rules.shares().get(share).reserve())
                                .unitPrice(network.time(), step))
                        * unitShortfall(share, node);
            }
            total += network.tree().probabilityOf(node) * network.time().discountAt(step) * money;
        }
        return total;
    }

    /** Hard obligations are met alike in every allocation. */
    private static double paid(double price) {
        return Double.isFinite(price) ? price : 0;
    }

    /** The money for what is sold at a node. */
    public double sales(int node) {
        double money = 0;
        for (int reserve = 0; reserve < sold.length; reserve++) {
            ReserveSale sale = network.obligations().get(reserve).reserve().sale();
            money += sale == null
                    ? 0
                    : sold[reserve][node] * sale.price().at(network.stepOf(node)) * network.hours(node);
        }
        return money;
    }

    /** The money for holding and changing shares, and for droops, at a node. */
    public double costs(int node) {
        int step = network.stepOf(node);
        double money = 0;
        for (int share = 0; share < shares.length; share++) {
            ReserveTerms terms = rules.shares().get(share).unit().terms();
            double rise = step == 0
                    ? 0
                    : shares[share][node] - shares[share][network.tree().parentOf(node)];
            money += shares[share][node] * terms.cost().at(step) * network.hours(node)
                    + Math.abs(rise) * (rise > 0 ? terms.riseCost() : terms.fallCost()).at(step);
        }
        for (ReserveRules.Governor governor : rules.governors()) {
            Droop droop = governor.droop();
            double inverse = governor.products().stream()
                    .mapToDouble(product -> product.shares().stream()
                                    .mapToDouble(share -> shares[share][node])
                                    .sum()
                            / droop.mostAt(product.kind(), 1))
                    .max()
                    .orElse(0);
            money += Math.max(0, inverse - 1 / droop.max()) * droop.cost().at(step) * network.hours(node);
        }
        return money;
    }

    /** The MW that a share lacks of its unit's own obligation. */
    public double unitShortfall(int share, int node) {
        return Math.max(
                0,
                rules.shares().get(share).unit().terms().obligation().at(network.stepOf(node)) - shares[share][node]);
    }

    /** The MW of one of the {@link ReserveRules#shares}. */
    public double share(int share, int node) {
        return shares[share][node];
    }

    /** The MW of a reserve that are held for its obligation or sold. */
    public double held(int reserve, int node) {
        return met[reserve][node] + sold[reserve][node];
    }

    public double sold(int reserve, int node) {
        return sold[reserve][node];
    }

    /** The MW that an obligation lacks. */
    public double shortfall(int reserve, int node) {
        return network.obligations().get(reserve).reserve().obligation().at(network.stepOf(node)) - met[reserve][node];
    }

    /** The MW that a unit holds of some reserves. */
    public double heldBy(int plant, int unit, Predicate<Reserve> wanted, int node) {
        return rules.sharesOf(plant, unit, wanted).stream()
                .mapToDouble(share -> shares[share][node])
                .sum();
    }

    /** The highest droop, in percent, at which a unit gives the FCR that it holds. It is NaN if it holds none, or has no droop. */
    public double droop(int plant, int unit, int node) {
        Droop droop = network.plant(plant).units().get(unit).droop();
        double highest = Double.POSITIVE_INFINITY;
        for (Reserve.Kind kind : List.of(Reserve.Kind.FCR_N, Reserve.Kind.FCR_D)) {
            for (boolean up : new boolean[] {true, false}) {
                double held = heldBy(plant, unit, reserve -> reserve.kind() == kind && reserve.takesRoom(up), node);
                highest = droop != null && held > ReplayedPlan.TOLERANCE
                        ? Math.min(highest, Math.min(droop.max(), droop.mostAt(kind, 1) / held))
                        : highest;
            }
        }
        return Double.isFinite(highest) ? highest : Double.NaN;
    }
}
