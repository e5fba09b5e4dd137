package io.headrace.sdp.stage;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.network.EnergyValues;

/**
 * One reservoir and its plant on a grid, with every flow as Mm3 per stage.
 *
 * @param curve MW against m3/s, at its best
 * @param area the position of the plant's area
 */
public record SingleReservoirSystem(
        TimeGrid time, Reservoir reservoir, Plant plant, Curve curve, PlantCurves curves, int area, ReleaseMode mode) {
    /** Takes a watercourse in which {@link SdpRestrictions} finds nothing. */
    public static SingleReservoirSystem of(TimeGrid time, Watercourse watercourse, ReleaseMode mode) {
        Plant plant = watercourse.plants().get(0);
        PlantCurves curves = new PlantCurves(time, watercourse);
        Curve best = curves.best();
        if (best.size() < 2) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "No unit of plant '" + plant.name() + "' can run at the head of a full reservoir.",
                    "Check its levels and power limits.");
        }
        return new SingleReservoirSystem(
                time,
                EnergyValues.resolved(time, watercourse).reservoirs().get(0),
                plant,
                best,
                curves,
                watercourse.areaIndex(plant.area()),
                mode);
    }

    public int stages() {
        return time.steps();
    }

    public double full() {
        return reservoir.maxVolume();
    }

    /** By how many Mm3 rounding may miss a limit. */
    public double tolerance() {
        return Math.min(1e-9 * full(), 1e-7);
    }

    /** The least Mm3 at the end of a stage. */
    public double floor(int stage) {
        return Math.max(
                Math.max(reservoir.minVolume().at(stage), curves.floor(stage)),
                stage == stages() - 1 ? reservoir.minEndVolume() : 0);
    }

    public double threshold(int stage) {
        return plant.releaseThreshold().at(stage);
    }

    public boolean hasThreshold() {
        return plant.hasReleaseThreshold();
    }

    public double fullRelease(int stage) {
        return curve.lastX() * time.volumePerFlow(stage);
    }

    /** The least m3/s that the plant can run at. */
    double leastFlow(PlantCurves.Available available) {
        double least = Math.min(available.leastFlow(), available.curve().lastX());
        return mode == ReleaseMode.ON_OFF && least > 0 ? available.curve().lastX() : least;
    }

    /** The m3/s by which a stage's limits ask for more than the plant can pass at its best head, or at most 0. */
    public double beyondReach(int stage) {
        PlantCurves.Available best = curves.at(stage, full());
        return Math.min(best.leastFlow(), Math.max(plant.minDischarge().at(stage), 2 * curve.lastX()))
                - best.curve().lastX();
    }

    /** At whichever of the lowest and the highest head asks more. */
    public double leastRelease(int stage) {
        return Math.max(leastFlow(curves.at(stage, floor(stage))), leastFlow(curves.at(stage, full())))
                * time.volumePerFlow(stage);
    }

    /** The energy in a Mm3 where the plant does best, which on a concave curve is on its first piece. */
    public double mwhPerMm3() {
        return (mode == ReleaseMode.ON_OFF ? curve.at(curve.lastX()) / curve.lastX() : curve.slope(0))
                / TimeGrid.MM3_PER_M3S_HOUR;
    }
}
