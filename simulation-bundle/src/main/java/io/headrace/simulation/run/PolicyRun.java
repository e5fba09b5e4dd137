package io.headrace.simulation.run;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Series;
import io.headrace.api.plan.Schedule;
import io.headrace.api.policy.Controller;
import io.headrace.api.policy.Decision;
import io.headrace.api.policy.Segment;
import io.headrace.api.policy.Situation;
import io.headrace.hydraulics.network.PathBound;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.strategy.SamplePath;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** One policy on its way along one path. It shows the policy only the present, and moves the water itself. */
final class PolicyRun implements Situation {
    private final String policy;
    private final PlanningProblem network;
    private final SamplePath samplePath;
    private final List<Segment> segments;
    private final DecidedFlows flows;
    private final HydraulicState waters;
    private final UnitLoader units;
    private int step;

    PolicyRun(String policy, PlanningProblem network, SamplePath samplePath, List<Segment> segments) {
        this.policy = policy;
        this.network = network;
        this.samplePath = samplePath;
        this.segments = segments;
        flows = new DecidedFlows(network, segments);
        waters = HydraulicState.unmoved(network, flows.mean(), flows.loadings());
        units = new UnitLoader(network, waters, flows);
    }

    /** Børresen 2022, algorithm 3. */
    void follow(Controller controller) {
        for (step = 0; step < network.time().steps(); step++) {
            Decision decision = controller.decide(this);
            decision.items().forEach(item -> require(flows.enter(item, step)));
            decision.loadings().forEach(loading -> require(flows.enter(loading, step)));
            waters.move(step);
            if (network.hasUnits()) {
                loadUnits(decision);
            }
            for (int reservoir = 0; reservoir < network.reservoirs(); reservoir++) {
                if (waters.volumes()[reservoir][step] < -ReplayedPlan.TOLERANCE && flows.drains(reservoir, step)) {
                    throw fault("takes water that reservoir '"
                            + network.reservoir(reservoir).name() + "' does not have in step " + (step + 1));
                }
            }
        }
    }

    private void require(Optional<String> problem) {
        if (problem.isPresent()) {
            throw fault(problem.get() + " in step " + (step + 1));
        }
    }

    private void loadUnits(Decision decision) {
        for (Schedule.Item item : decision.items()) {
            flows.plantOf(item).ifPresent(plant -> {
                units.load(plant, step, item.values(), segments.size());
                waters.move(step);
                for (int round = 0; round < network.reservoirs() && units.spillExcess(step, segments.size()); round++) {
                    waters.move(step);
                }
            });
        }
        require(flows.close(step));
        units.close(step);
    }

    StepFailedException fault(String predicate) {
        return new StepFailedException("On path '%s', the policy of '%s' %s."
                .formatted(samplePath.scenario().name(), policy, predicate));
    }

    PlanningProblem network() {
        return network;
    }

    DecidedFlows flows() {
        return flows;
    }

    /** The Mm3 in each reservoir or on their way to it, after the last step. */
    Series stock() {
        return Series.generate(
                network.reservoirs(),
                reservoir -> waters.volumes()[reservoir][network.nodes() - 1]
                        + arriving(reservoir, network.time().steps()));
    }

    @Override
    public int step() {
        return step;
    }

    @Override
    public List<Segment> segments() {
        return segments;
    }

    @Override
    public double volume(int reservoir) {
        return network.volumeBefore(reservoir, step, waters.volumes());
    }

    @Override
    public double inflow(int reservoir) {
        return network.forecast().inflow(reservoir, step);
    }

    // The flows of this step and of later ones are still 0, so the balance holds nothing but earlier releases.
    @Override
    public double arriving(int reservoir, int later) {
        if (later < step) {
            throw new IllegalArgumentException("Step " + later + " has passed");
        }
        return later < network.time().steps()
                ? waters.plan().sum(terms -> network.ways().netFlow(reservoir, later, terms))
                        * network.volumePerFlow(later)
                : waters.plan().sum(terms -> network.ways().inTransit(reservoir, later - 1, terms));
    }

    @Override
    public double arrivingAt(String place, int later) {
        Waterways ways = network.ways();
        return IntStream.range(network.reservoirs(), ways.points())
                .filter(point -> ways.name(point).equals(place))
                .mapToDouble(point -> arriving(point, later))
                .sum();
    }

    @Override
    public OptionalDouble price(int area) {
        return network.forecast().trades(area)
                ? OptionalDouble.of(network.forecast().price(area, step))
                : OptionalDouble.empty();
    }

    @Override
    public double load(int area) {
        return network.forecast().load(area, step);
    }

    @Override
    public double available(int renewable) {
        return PathBound.available(network.watercourse().renewables().get(renewable))
                .at(network, step);
    }

    @Override
    public OptionalDouble pumpPrice(int pump) {
        return network.forecast().buysDirectly(pump)
                ? OptionalDouble.of(network.forecast().pumpPrice(pump, step))
                : OptionalDouble.empty();
    }

    @Override
    public OptionalInt latticeState() {
        return samplePath.states().isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(samplePath.states().get(step));
    }
}
