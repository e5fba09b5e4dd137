package io.headrace.hydraulics.program;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Limit;
import io.headrace.api.model.ObjectKind;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PathBound;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.Curves;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of limits and fees. */
public final class RuleRows {
    private final LpBuilder lp;
    private final PlanningProblem network;
    private final VolumeColumns volumes;
    private final WaterBalance water;
    private final PowerBalance power;

    private final @Nullable Linearisation around;

    public RuleRows(Formulation parts) {
        lp = parts.lp();
        volumes = parts.volumes();
        water = parts.water();
        power = parts.power();
        around = parts.around();
        network = parts.network();
    }

    public void write() {
        for (OperatingRule rule : network.rules()) {
            // In the convex forms an expansion may take a unit beyond its power.
            double span =
                    around == null || volumes.lastSum(rule.limit()).isPresent() ? Double.POSITIVE_INFINITY : span(rule);
            for (int node = 0; node < network.nodes(); node++) {
                if (network.stepOf(node) > 0
                        && rule.limit().value().at(network.stepOf(node)) * network.hours(node) >= span) {
                    continue;
                }
                if (rule.holds(network, network.stepOf(node))
                        || (volumes.lastSum(rule.limit()).isPresent()
                                && Double.isFinite(rule.limit().value().at(0)))) {
                    side(rule, node, rule.lower(network.time(), network.stepOf(node)), 1);
                    side(rule, node, rule.upper(network.time(), network.stepOf(node)), -1);
                }
            }
        }
    }

    /** The most by which a ramp on units' power could ever move. Its rows are dense, and small plants often have one that is wider. */
    private double span(OperatingRule rule) {
        return rule.isRamp()
                        && rule.ruleTerms().stream()
                                .allMatch(term -> term.reading() == OperatingRule.TermKind.UNIT_POWER)
                ? rule.ruleTerms().stream()
                        .mapToDouble(term -> network.plant(term.object())
                                .units()
                                .get(term.unit())
                                .maxPower())
                        .sum()
                : Double.POSITIVE_INFINITY;
    }

    /** The sign is 1 for a lower side, and -1 for an upper. */
    private void side(OperatingRule rule, int node, double side, int sign) {
        if (Double.isInfinite(side)) {
            return;
        }
        LinearExpression beyond;
        boolean rebate = false;
        if (rule.isHard()) {
            double weight = rule.limit().terms().get(0).measure().isStoredWater() ? 1 : network.volumePerFlow(node);
            beyond = lp.slack(node, weight, (amount, values) -> rule.breach(network, node, amount));
        } else {
            int column = lp.column(0, LpBuilder.INFINITY);
            double price = rule.price(network.time(), network.stepOf(node));
            lp.book(rule.limit().bound() == Limit.Bound.FEE ? Account.FEES : Account.PENALTIES, node, column, price);
            beyond = LinearExpression.of(column);
            rebate = price < 0;
        }
        if (rule.limit().orInflow()) {
            index(
                    rule,
                    node,
                    sign,
                    lp.constrain(
                            sum(rule, node).add(beyond, 1),
                            PathBound.minFlowOrInflow(network, rule).apply(node),
                            false,
                            node));
            return;
        }
        for (LinearExpression value : estimates(rule, node, side, sign)) {
            index(
                    rule,
                    node,
                    sign,
                    lp.constrain(
                            new LinearExpression().add(value, sign).add(beyond, 1),
                            sign * side,
                            rebate ? sign * side : LpBuilder.INFINITY));
        }
    }

    private void index(OperatingRule rule, int node, int sign, int row) {
        Limit limit = rule.limit();
        if (limit.bound() != Limit.Bound.FEE) {
            String side = limit.bound() != Limit.Bound.SCHEDULE ? "" : sign > 0 ? ", as a least" : ", as a most";
            lp.limits()
                    .row(
                            new LimitIndex.Name(
                                    "limit",
                                    limit.name(),
                                    limit.bound().key() + " of "
                                            + limit.terms().get(0).measure().key() + side,
                                    limit.unit() + (rule.isRamp() ? " an hour" : "")),
                            node,
                            row,
                            rule.isRamp() ? -network.hours(node) : -1);
        }
    }

    private List<LinearExpression> estimates(OperatingRule rule, int node, double side, int sign) {
        OperatingRule.RuleTerm first = rule.ruleTerms().get(0);
        if (rule.isRamp()) {
            return List.of((volumes.isPooled() ? mean(rule) : sum(rule, node)).add(before(rule, node), -1));
        }
        return switch (first.reading()) {
            case PRESSURE -> pressures(first.object(), node);
            case LEVEL -> List.of(levelNear(rule, first.object(), node, side, sign));
            default -> List.of(sum(rule, node));
        };
    }

    /** A true pressure is that of a step's start. A stage must also leave the next one its pressure, which cuts take for granted. */
    private List<LinearExpression> pressures(int junction, int node) {
        List<LinearExpression> estimates =
                new ArrayList<>(around == null ? List.of() : around.pressures(lp, volumes, junction, node));
        if (around == null || volumes.isPooled()) {
            estimates.add(water.endHead(junction, node));
        }
        return estimates;
    }

    /** Where a ramp into a node starts from. */
    private LinearExpression before(OperatingRule rule, int node) {
        int parent = network.tree().parentOf(node);
        if (parent != ScenarioTree.NO_NODE) {
            return sum(rule, parent);
        }
        if (rule.limit().before() != null
                || around != null
                || !rule.limit().terms().get(0).measure().isStoredWater()) {
            return Double.isNaN(rule.atStart(network))
                    ? volumes.lastSum(rule.limit()).orElseThrow()
                    : new LinearExpression().plus(rule.atStart(network));
        }
        LinearExpression sum = new LinearExpression();
        rule.ruleTerms().forEach(term -> {
            LinearExpression volume = volumes.before(term.object(), node);
            sum.add(
                    term.reading() == OperatingRule.TermKind.LEVEL ? straightLevel(term.object(), volume) : volume,
                    term.factor());
        });
        return sum;
    }

    /** The line from the level of the empty reservoir to that of the full one. */
    private LinearExpression straightLevel(int reservoir, LinearExpression volume) {
        Curve levels = network.basins().requiredLevels(reservoir);
        double full = network.reservoir(reservoir).maxVolume();
        return new LinearExpression()
                .plus(levels.at(0))
                .add(volume, full > 0 ? (levels.at(full) - levels.at(0)) / full : 0);
    }

    /** The sum of a rule over a step whose nodes are shares of its time. */
    LinearExpression mean(OperatingRule rule) {
        LinearExpression mean = new LinearExpression();
        IntStream.range(0, network.nodes())
                .forEach(node -> mean.add(sum(rule, node), network.tree().probabilityOf(node)));
        return mean;
    }

    /** A line that is exact at the limit, and for a soft limit that the present plan misses, also there. */
    private LinearExpression levelNear(OperatingRule rule, int reservoir, int node, double level, int sign) {
        Curve levels = network.basins().requiredLevels(reservoir);
        double edge = Curves.positionOf(levels, level);
        double present =
                rule.isHard() || around == null ? edge : around.waters().volumes()[reservoir][node];
        double slope = sign * (edge - present) > ReplayedPlan.TOLERANCE
                ? (levels.at(edge) - levels.at(present)) / (edge - present)
                : Curves.slopeAt(levels, edge - sign * ReplayedPlan.TOLERANCE);
        return new LinearExpression()
                .plus(levels.at(edge))
                .add(volumes.after(reservoir, node).plus(-edge), slope);
    }

    /** What a rule is on, at a node. */
    public LinearExpression sum(OperatingRule rule, int node) {
        LinearExpression sum = new LinearExpression();
        rule.ruleTerms().forEach(ruleTerm -> sum.add(read(ruleTerm, node), ruleTerm.factor()));
        return sum;
    }

    private LinearExpression read(OperatingRule.RuleTerm ruleTerm, int node) {
        int object = ruleTerm.object();
        int decision = network.decisions().of(node);
        return switch (ruleTerm.reading()) {
            case WAY -> water.flow(object, node);
            case THERMAL_POWER -> power.dispatched(ObjectKind.THERMAL_UNIT, object, node);
            case CURVE_POWER -> water.plant(object, decision).power().get(0);
            case UNIT_POWER ->
                water.plant(object, decision)
                        .unitExpressions()
                        .read(node, (powerhouse, head, flows) -> powerhouse.power(ruleTerm.unit(), head, flows));
            case UNIT_FLOW -> water.plant(object, decision).unitFlows().get(ruleTerm.unit());
            case UNIT_RUNNING -> water.plant(object, decision).unitExpressions().running(ruleTerm.unit(), node);
            case TRADE -> power.trade(object, node);
            case VOLUME -> volumes.after(object, node);
            case LEVEL ->
                around == null
                        ? straightLevel(object, volumes.after(object, node))
                        : around.level(volumes, object, node);
            case PRESSURE -> throw new IllegalArgumentException("A pressure can only have a least value");
        };
    }
}
