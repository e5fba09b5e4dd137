package io.headrace.simulation;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.model.Feature;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.ForwardProduct;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.PathOutcomes;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.Need;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StepDefinition;
import io.headrace.hydraulics.network.NonAnticipativity;
import io.headrace.hydraulics.network.PhysicsFeatures;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.RiskKeys;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.TruePhysicsReplayer;
import io.headrace.simulation.hedge.HedgeProblem;
import io.headrace.simulation.hedge.HedgeReport;
import io.headrace.simulation.run.PathAccounts;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Chooses the forward sales that steady the income of a simulation, or of a plan on a tree. */
@Component(service = Step.class)
public final class Hedge implements Step {
    private static final Parameter<List<ForwardProduct>> FORWARD = Parameter.of(
                    "forward", new ValueType.Forwards(), "The products that can be traded, with today's prices.")
            .required();
    private static final RiskKeys RISK = new RiskKeys("what the hedge maximises", "How much the worst incomes count.");
    private static final Parameter<Instant> START = Parameter.of(
                    "start", new ValueType.Moment(), "The start of its delivery.")
            .required();
    private static final Parameter<Instant> END = Parameter.of(
                    "end", new ValueType.Moment(), "The first moment after it.")
            .required();
    private static final Parameter<Double> POWER = Parameter.number(
                    "power", Range.ANY, "The MW that are sold, or if negative bought.")
            .required();
    private static final Parameter<Double> PRICE =
            Parameter.number("price", Range.ANY, "Money per MWh.").required();
    private static final Parameter<List<Parameters>> CONTRACTS = Parameter.list(
                    "contracts",
                    ValueType.Group.of(START, END, POWER, PRICE),
                    "The financial contracts that are held already.")
            .withDefault(List.of());
    private static final Parameter<Double> FEE = Parameter.number(
                    "fee",
                    Range.NOT_NEGATIVE,
                    "The money per MWh that a trade costs, with half the gap between bid and offer.")
            .withDefault(0.0);
    private static final Parameter<String> AREA =
            Parameter.text("area", "The area against whose price they settle, where several trade.");

    @Override
    public String name() {
        return "hedge";
    }

    @Override
    public String description() {
        return "Chooses the MW to sell of each forward product, for the income of a simulation or of a plan on a tree.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FORWARD, RISK.key().required(), CONTRACTS, FEE, AREA);
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.optional(PathOutcomes.class), Need.optional(Schedule.class));
    }

    @Override
    public Optional<Set<LpSolver.Capability>> solverNeeds() {
        return Optional.of(Set.of());
    }

    @Override
    public Set<Feature> features(Parameters step) {
        return PhysicsFeatures.STEP_BY_STEP;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters step) {
        return step.get(CONTRACTS).stream()
                .filter(contract -> !contract.get(END).isAfter(contract.get(START)))
                .map(contract -> contract.fault(END, "A contract does not end after its start.", "Correct its 'end'."))
                .toList();
    }

    @Override
    public StepResult run(StepInput input, RunContext context) {
        Parameters step = context.parameters();
        List<Product> sources = input.all(Product.class).stream()
                .filter(product -> product instanceof PathOutcomes || product instanceof Schedule)
                .toList();
        Product source = Stream.concat(
                        sources.stream(), sources.stream().filter(product -> step.get(StepDefinition.FROM)
                                .contains(input.makerOf(product))))
                .reduce((older, newer) -> newer)
                .orElseThrow(() -> new InvalidInputException(
                        step.location(), "There is no income to hedge.", "Put 'simulate' or 'sharm' before the step."));
        PathOutcomes outcomes =
                source instanceof Schedule plan ? replayed(plan, input.watercourseOf(plan)) : (PathOutcomes) source;
        TimeGrid time = outcomes.time();
        if (outcomes.paths().size() < 2) {
            throw new InvalidInputException(
                    step.location(),
                    "'" + input.makerOf(source) + "' has one path, so its income has no risk.",
                    "Name a simulation or a plan on a tree in 'from'.");
        }
        List<ForwardProduct> products = step.get(FORWARD).stream()
                .filter(product -> product.isWithin(time))
                .toList();
        if (products.isEmpty()) {
            throw new InvalidInputException(
                    step.locationOf(FORWARD),
                    "No product lies wholly within the horizon, which has " + time + ".",
                    "Give products for that time.");
        }
        List<HedgeProblem.Contract> contracts = step.get(CONTRACTS).stream()
                .map(contract -> new HedgeProblem.Contract(
                        new ForwardProduct("", contract.get(START), contract.get(END), contract.get(PRICE)),
                        contract.get(POWER)))
                .toList();
        StepResult.Builder result = StepResult.builder(Status.DONE)
                .note("It hedges the income of '" + input.makerOf(source)
                        + "', which leaves out the water that is left at the end.");
        new HedgeReport(
                        new HedgeProblem(outcomes, area(outcomes, step), products, contracts, step.get(FEE)),
                        outcomes,
                        products,
                        RISK.read(step),
                        context.solver())
                .addTo(
                        result,
                        contracts.stream()
                                .mapToDouble(held -> held.power()
                                        * IntStream.range(0, time.steps())
                                                .mapToDouble(
                                                        each -> held.product().hoursIn(time, each))
                                                .sum())
                                .sum());
        if (products.size() < step.get(FORWARD).size()) {
            result.note("These products reach outside the horizon, and are not traded: "
                    + step.get(FORWARD).stream()
                            .filter(product -> !product.isWithin(time))
                            .map(ForwardProduct::name)
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        if (contracts.stream().anyMatch(held -> !held.product().isWithin(time))) {
            result.note("A contract counts only for its time within the horizon.");
        }
        return result.build();
    }

    private static String area(PathOutcomes outcomes, Parameters step) {
        List<String> areas =
                outcomes.paths().get(0).prices().keySet().stream().sorted().toList();
        List<String> meant = areas.stream()
                .filter(area -> step.find(AREA).map(area::equals).orElse(true))
                .toList();
        if (meant.size() != 1) {
            throw new InvalidInputException(
                    step.locationOf(AREA),
                    "The products need the price of one area to settle against.",
                    areas.isEmpty()
                            ? "Give the market a price."
                            : "Name one of these in 'area': " + String.join(", ", areas) + ".");
        }
        return meant.get(0);
    }

    private static PathOutcomes replayed(Schedule plan, Watercourse watercourse) {
        ScenarioTree tree = plan.tree();
        TimeGrid time = plan.time();
        PlanningProblem network = new PlanningProblem(
                time, watercourse, tree, new EndValue.PerReservoir(Map.of()), NonAnticipativity.perNode(tree));
        ReplayedPlan outcome = Replay.of(network, TruePhysicsReplayer.decisions(network, plan));
        return new PathOutcomes(
                time,
                IntStream.range(0, tree.scenarioCount())
                        .mapToObj(path -> new PathOutcomes.Outcome(
                                tree.scenario(path).name(),
                                tree.scenario(path).probability(),
                                outcome.total(path),
                                outcome.total(path),
                                Series.generate(
                                        time.steps(),
                                        step -> time.hours(step)
                                                * Arrays.stream(outcome.powers())
                                                        .mapToDouble(
                                                                power -> Math.max(0, power[tree.nodeOf(path, step)]))
                                                        .sum()),
                                PathAccounts.prices(network, step -> tree.nodeOf(path, step))))
                        .toList(),
                false);
    }
}
