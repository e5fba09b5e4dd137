package io.headrace.hydraulics.replay;

import io.headrace.api.fault.Breach;
import io.headrace.hydraulics.network.PlanningProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A plan on true physics.
 *
 * @param volumes Mm3 at the end of each node, by reservoir and node
 * @param powers MW by plant and node, negative while it pumps
 * @param netSales MW sold, or if negative bought, by area and node
 * @param money what each {@link Account} adds to a path's total, discounted, by account and node
 * @param violations the hard limits that the plan misses
 * @param penalties the soft ones
 */
public record ReplayedPlan(
        PlanningProblem network,
        Plan plan,
        double[][] volumes,
        double[][] powers,
        double[][] netSales,
        Map<Account, double[]> money,
        List<Violation> violations,
        List<SoftBreach> penalties,
        HydraulicState waters) {
    /** By how many Mm3, m3/s or MW a limit may be missed: ten times what an LP solver allows itself. */
    public static final double TOLERANCE = 1e-6;

    /** Whether it keeps every hard limit. */
    public boolean isFeasible() {
        return violations.isEmpty();
    }

    /** The hard limits that it misses, as people are told of them. */
    public List<Breach> breaches() {
        return violations.stream().map(Violation::breach).toList();
    }

    /** The MW that an area delivers above its position, or NaN where it has none. */
    public double imbalance(int area, int node) {
        return netSales[area][node] - network.position(area, node);
    }

    /** An account's expected, discounted amount, which is positive for a cost that is paid. */
    public double expected(Account account) {
        double[] amounts = Objects.requireNonNull(money.get(account));
        return account.sign()
                        * IntStream.range(0, network.nodes())
                                .mapToDouble(node -> network.tree().probabilityOf(node) * amounts[node])
                                .sum()
                + 0.0;
    }

    /** What one path earns, end value included. */
    public double total(int scenario) {
        double total = 0;
        for (int step = 0; step < network.time().steps(); step++) {
            for (double[] account : money.values()) {
                total += account[network.tree().nodeOf(scenario, step)];
            }
        }
        return total;
    }

    /** Each path's total. */
    public double[] totals() {
        return IntStream.range(0, network.tree().scenarioCount())
                .mapToDouble(this::total)
                .toArray();
    }

    /** What the network maximises: the mean, with its allowance for risk. */
    public double objective() {
        return network.risk().weight() == 0 ? mean() : network.risk().objective(network.tree(), totals());
    }

    /** The mean of the paths' totals. */
    public double mean() {
        return Arrays.stream(Account.values())
                .mapToDouble(account -> account.sign() * expected(account))
                .sum();
    }

    /** The expected money that changes hands. Gaps are relative to this, since stored water swamps the objective. */
    public double turnover() {
        return Arrays.stream(Account.values())
                .filter(account -> account != Account.END_VALUE && account != Account.PENALTIES)
                .mapToDouble(account -> IntStream.range(0, network.nodes())
                        .mapToDouble(node -> network.tree().probabilityOf(node)
                                * Math.abs(Objects.requireNonNull(money.get(account))[node]))
                        .sum())
                .sum();
    }
}
