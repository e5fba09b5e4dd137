package io.headrace.hydraulics.results;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.ReplayedSchedule;
import io.headrace.api.plan.Schedule;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.ScheduleReplayer;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.network.ImposedFlows;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.network.NonAnticipativity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TerminalValue;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.SoftBreach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The platform's judge of schedules. A provider's tests can create one, where a run gets it from the catalogue. */
public class TruePhysicsReplayer implements ScheduleReplayer {
    /** What a schedule may give only for an object that the watercourse has. */
    private static final Set<Quantity> DECIDED = Set.of(
            Quantity.DISCHARGE,
            Quantity.FLOW,
            Quantity.SPILL,
            Quantity.GENERATION,
            Quantity.TRANSFER,
            Quantity.TRADE,
            Quantity.OPENING);

    /** Units can share a reserve in many ways that are equally true. */
    private static final Set<Quantity> NOT_UNIQUE =
            Set.of(Quantity.RESERVE, Quantity.RESERVE_UP, Quantity.RESERVE_DOWN, Quantity.RESERVE_SALE, Quantity.DROOP);

    /** A claim may be off by this much, and by this share of itself. */
    private static final double ROUNDING = 1e-5;

    public TruePhysicsReplayer() {}

    @Override
    public String name() {
        return "true-physics";
    }

    @Override
    public String description() {
        return "Replays a schedule's decisions on the true physics, into breaches and money.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TerminalValue.END_STATE);
    }

    @Override
    public ReplayedSchedule replay(StepInput input, Schedule schedule, Parameters parameters) {
        requireFit(input, schedule);
        ScenarioTree tree = schedule.tree();
        PlanningProblem network = new PlanningProblem(
                input.time(),
                input.watercourse(),
                tree,
                TerminalValue.of(input, tree, parameters).byPath(),
                NonAnticipativity.perNode(tree),
                MeanCvar.NEUTRAL,
                ImposedFlows.NOTHING);
        List<Breach> breaches = new ArrayList<>();
        ReplayedPlan outcome = Replay.of(network, decisions(network, schedule, breaches));
        breaches.addAll(outcome.breaches());
        Map<String, Double> accounts = new LinkedHashMap<>();
        Arrays.stream(Account.values())
                .forEach(account -> accounts.put(account.key(), account.sign() * outcome.expected(account) + 0.0));
        Schedule replayed = ScheduleItems.of(outcome, new double[0][]);
        return new ReplayedSchedule(
                replayed,
                Series.of(outcome.totals()),
                accounts,
                breaches,
                outcome.penalties().stream().map(SoftBreach::breach).toList(),
                schedule.items().stream()
                        .flatMap(claim -> misstatement(claim, replayed).stream())
                        .toList());
    }

    private static void requireFit(StepInput input, Schedule schedule) {
        if (!schedule.time().hasSameSteps(input.time())
                || schedule.tree().steps() != input.time().steps()) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "The schedule has %s, and is to be replayed on %s.".formatted(schedule.time(), input.time()),
                    "Replay it on the 'time' that it was made for.");
        }
        Set<String> seen = new HashSet<>();
        for (Schedule.Item item : schedule.items()) {
            if (!item.values().isConstant()
                    && item.values().size() != schedule.tree().nodeCount()) {
                throw misfit(
                        item,
                        "%s values for %s nodes"
                                .formatted(item.values().size(), schedule.tree().nodeCount()));
            }
            if (!seen.add(item.heading())) {
                throw misfit(item, "values twice");
            }
        }
    }

    /** What a schedule on the problem's own steps and tree decides. Whatever it leaves out is at rest. */
    public static Plan decisions(PlanningProblem network, Schedule schedule) {
        return decisions(network, schedule, new ArrayList<>());
    }

    /** Adds a breach for each decision below 0, which the physics would run backwards. */
    private static Plan decisions(PlanningProblem network, Schedule schedule, List<Breach> breaches) {
        Plan plan = Plan.idle(network);
        DecisionSlots slots = new DecisionSlots(network);
        for (Schedule.Item item : schedule.items()) {
            slots.of(item).ifPresent(slot -> IntStream.range(0, network.nodes()).forEach(node -> {
                double amount = item.values().at(node);
                if (!Double.isFinite(amount)) {
                    throw misfit(item, "the value " + amount + " in step " + (network.stepOf(node) + 1));
                }
                if (amount < -ReplayedPlan.TOLERANCE && !slot.isSigned()) {
                    breaches.add(network.breach(
                            "the decision",
                            item.heading(),
                            "its least value of 0",
                            node,
                            -amount,
                            item.quantity().unit()));
                }
                slot.add(plan, node, amount);
            }));
        }
        Waterways ways = network.ways();
        for (int river = 0; river < network.watercourse().rivers().size(); river++) {
            // A schedule gives a river's whole flow, and its release is what the other sources leave of that.
            int point = ways.pointOfRiver(river);
            int release = ways.ofRelease(river);
            if (release != Waterways.NONE) {
                IntStream.range(0, network.nodes())
                        .forEach(node -> plan.flows()[release][node] = Math.max(
                                0, -network.inflow(point, node) - plan.sum(terms -> ways.netFlow(point, node, terms))));
            }
        }
        return plan;
    }

    private static Optional<ReplayedSchedule.Misstatement> misstatement(Schedule.Item claim, Schedule replayed) {
        Optional<Series> truth = replayed.find(claim.object(), claim.quantity());
        if (truth.isEmpty()
                && DECIDED.contains(claim.quantity())
                && claim.values().stream().anyMatch(value -> value != 0)) {
            throw misfit(claim, "values, and the watercourse has no such thing");
        }
        return truth.filter(values -> !NOT_UNIQUE.contains(claim.quantity())).stream()
                .flatMap(values -> IntStream.range(0, values.size())
                        .mapToObj(node -> new ReplayedSchedule.Misstatement(
                                claim.object(),
                                claim.quantity(),
                                replayed.tree().stepOf(node),
                                claim.values().at(node),
                                values.at(node))))
                .filter(each -> error(each) > ROUNDING * (1 + Math.abs(each.replayed())))
                .max(Comparator.comparingDouble(TruePhysicsReplayer::error));
    }

    private static double error(ReplayedSchedule.Misstatement claim) {
        return Math.abs(claim.claimed() - claim.replayed());
    }

    private static InvalidInputException misfit(Schedule.Item item, String what) {
        return new InvalidInputException(
                Location.NOWHERE,
                "The schedule gives '" + item.heading() + "' " + what + ".",
                "Replay it on the watercourse that it was made for, or tell the scheduler's vendor.");
    }
}
