package io.headrace.sdp.values;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Feature;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.StateValues;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.policy.Controller;
import io.headrace.api.policy.Policy;
import io.headrace.api.policy.Segment;
import io.headrace.api.scenario.Variable;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.strategy.RiverTraits;
import io.headrace.hydraulics.strategy.StageCalendar;
import io.headrace.sdp.stage.ReleaseMode;
import io.headrace.sdp.stage.SdpRestrictions;
import io.headrace.sdp.stage.SingleReservoirSystem;
import io.headrace.sdp.stage.ValueCurve;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The worth of one reservoir's water by time, state and volume. As a policy, it solves each stage anew against these
 * values, at the volume, price and inflow that it meets.
 *
 * @param mwhPerMm3 the energy by which values per MWh are reckoned
 * @param levels the even volumes in Mm3 at which the stages were solved
 * @param edges one for the start, and one for the end of each stage
 * @param settled false for a cycle that was stopped while its values still changed
 */
public record ValueTable(
        String reservoir,
        double mwhPerMm3,
        StageCalendar coverage,
        Series levels,
        ReleaseMode mode,
        List<Segment> segments,
        List<StageValueCurves> edges,
        RiverTraits traits,
        boolean settled)
        implements WaterValues, Policy {
    private static final Fault UNSETTLED = new Fault(
            Location.NOWHERE,
            "The water values come from a cyclic run that had not settled.",
            "Compute them with more 'max_laps'.");

    public double full() {
        return levels.at(levels.size() - 1);
    }

    @Override
    public EndValue at(Instant time, OptionalDouble price) {
        return new EndValue.PerReservoir(Map.of(reservoir, curveAt(time, price).envelope()));
    }

    @Override
    public List<StateValues> byState(Instant time) {
        return coverage.edgesAround(time).keySet().stream()
                .map(index -> {
                    StageValueCurves edge = edges.get(index);
                    return coverage.stateValues(
                            index,
                            time,
                            List.of(Variable.inflow(reservoir)),
                            edge.states().valuedBy(state -> state),
                            edge.curves().stream()
                                    .<EndValue>map(
                                            curve -> new EndValue.PerReservoir(Map.of(reservoir, curve.envelope())))
                                    .toList());
                })
                .toList();
    }

    @Override
    public List<Fault> warningsForPlan(TimeGrid time, Watercourse watercourse) {
        List<Fault> warnings = doubts(coverage.edgesAround(time.end().toInstant()).entrySet().stream()
                .mapToDouble(
                        around -> around.getValue() * edges.get(around.getKey()).envelopeGap())
                .sum());
        traits.otherSizes(coverage, time, watercourse).ifPresent(warnings::add);
        return warnings;
    }

    /** Takes the money by which an end value lies above the values themselves. */
    private List<Fault> doubts(double gap) {
        List<Fault> warnings = new ArrayList<>(settled ? List.of() : List.of(UNSETTLED));
        if (gap > 0) {
            warnings.add(new Fault(
                    Location.NOWHERE,
                    "The water values rise with the volume in places, so their concave envelope is used. It overstates the worth of the water by up to "
                            + Numbers.rounded(gap, new MathContext(3)) + ".",
                    "For concave values, compute them with continuous release and 'threshold: relaxed'."));
        }
        return warnings;
    }

    @Override
    public List<Fault> warningsForSimulation(TimeGrid time, Watercourse watercourse) {
        List<Fault> warnings = doubts(0);
        traits.otherLimits(coverage, time, watercourse).ifPresent(warnings::add);
        double energy = SingleReservoirSystem.of(time, watercourse, mode).mwhPerMm3();
        // This is all that a file of format 1 says of its plant.
        if (traits.equals(RiverTraits.UNKNOWN) && Math.abs(energy - mwhPerMm3) > 0.01 * mwhPerMm3) {
            warnings.add(new Fault(
                    Location.NOWHERE,
                    "The water values were made for a plant that makes %s MWh of a Mm3, and this one makes %s."
                            .formatted(Numbers.brief(mwhPerMm3), Numbers.brief(energy)),
                    "Compute them anew."));
        }
        return warnings;
    }

    @Override
    public List<String> notes(Instant time, OptionalDouble price) {
        ValueCurve curve = curveAt(time, price);
        String when = time.atZone(coverage.time().zone()).toOffsetDateTime().toString();
        List<String> notes = new ArrayList<>();
        notes.add("The end value of '%s' is taken from the water values at %s%s."
                .formatted(
                        reservoir,
                        when,
                        price.isPresent()
                                ? ", in the state nearest to the mean price of " + Numbers.brief(price.getAsDouble())
                                : ""));

        doubts(curve.envelopeGap()).forEach(doubt -> notes.add("Warning: " + doubt));
        if (curve.reserve() > 0) {
            notes.add(
                    "Below " + Numbers.brief(curve.reserve())
                            + " Mm3, a later limit may be missed. An end value cannot forbid that: set min_end_volume to rule it out.");
        }
        return notes;
    }

    /** Between two edges of the stages, the values are interpolated in time. */
    private ValueCurve curveAt(Instant time, OptionalDouble price) {
        double position = coverage.positionOfEnd(time);
        int before = Math.min((int) position, edges.size() - 2);
        double passed = position - before;
        return ValueCurve.mix(
                List.of(edges.get(before).at(price), edges.get(before + 1).at(price)), 1 - passed, passed);
    }

    /** Why these are not the values of a watercourse's reservoir. */
    public List<Fault> mismatches(Watercourse watercourse, Location location) {
        List<Fault> faults = new ArrayList<>(SdpRestrictions.in(watercourse, location));
        Reservoir own = faults.isEmpty() ? watercourse.reservoirs().get(0) : null;
        if (own != null && (!own.name().equals(reservoir) || own.maxVolume() != full())) {
            faults.add(new Fault(
                    location,
                    "The water values are for reservoir '%s' of %s Mm3, and the study has '%s' of %s Mm3."
                            .formatted(reservoir, Numbers.brief(full()), own.name(), Numbers.brief(own.maxVolume())),
                    "Compute values for this reservoir."));
        }
        return faults;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse) {
        List<Fault> faults = new ArrayList<>(mismatches(watercourse, Location.NOWHERE));
        faults.addAll(Feature.refusals("SDP", SdpRestrictions.FEATURES, watercourse, Location.NOWHERE));
        faults.addAll(SdpRestrictions.ramps(time, watercourse, Location.NOWHERE));
        coverage.misfit(time).ifPresent(faults::add);
        return faults;
    }

    @Override
    public Controller start(TimeGrid time, Watercourse watercourse, WorkerContext context) {
        return new TableController(this, SingleReservoirSystem.of(time, watercourse, mode));
    }
}
