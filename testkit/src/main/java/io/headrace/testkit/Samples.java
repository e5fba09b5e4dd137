package io.headrace.testkit;

import io.headrace.api.model.Area;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Product;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.StepInput;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Small problems whose answers can be found by hand. */
public final class Samples {
    /** Four hours. */
    public static final TimeGrid TIME = TimeGrid.even(ZonedDateTime.parse("2027-01-11T00:00Z"), Duration.ofHours(1), 4);

    /** Per MWh. */
    public static final Series PRICES = Series.of(10, 50, 20, 40);

    public static final String LAKE = "Lake";
    public static final String PLANT = "Station";

    /** In m3/s. Each gives 1 MW. */
    public static final double MOST_DISCHARGE = 100;

    /** In Mm3: an hour and a half at full discharge. */
    public static final double START_VOLUME = 0.54;

    /** In Mm3. */
    public static final double MAX_VOLUME = 1.44;

    /** 100 MWh at 50, and the remaining 50 MWh at 40. */
    public static final double BEST_INCOME = 7000;

    private Samples() {}

    /** One lake with no inflow and no end value, and one plant that sells at {@link #PRICES}. */
    public static Watercourse river() {
        return Watercourse.builder()
                .reservoirs(List.of(
                        Reservoir.builder(LAKE, MAX_VOLUME, START_VOLUME).build()))
                .plants(List.of(Plant.builder(
                                PLANT,
                                LAKE,
                                "market",
                                new PowerCurve(Curve.through(0, 0, MOST_DISCHARGE, MOST_DISCHARGE)))
                        .build()))
                .areas(List.of(Area.builder("market").price(PRICES).build()))
                .build();
    }

    /** Twelve paths of price and inflow, all different, and of unequal probabilities. */
    public static ScenarioTree fan() {
        int paths = 12;
        Random random = new Random(1);
        return new ScenarioTree(
                TIME.steps(),
                List.of(Variable.PRICE, Variable.inflow(LAKE)),
                IntStream.rangeClosed(1, paths)
                        .mapToObj(path -> new Scenario(
                                "path " + path,
                                2.0 * path / (paths * (paths + 1)),
                                List.of(
                                        Series.generate(
                                                TIME.steps(), step -> PRICES.at(step) + 10 * random.nextDouble()),
                                        Series.generate(TIME.steps(), step -> 5 * random.nextDouble()))))
                        .toList());
    }

    /** The certain future of {@link #river}, with one state in each stage. */
    public static Lattice certainLattice() {
        return new Lattice(
                IntStream.range(0, TIME.steps())
                        .mapToObj(step -> new Lattice.Stage(
                                List.of(Map.of(Variable.PRICE, PRICES.at(step))),
                                List.of(Series.of(1)),
                                List.of(new Lattice.Outcome(1, Map.of()))))
                        .toList(),
                List.of());
    }

    /** The river on its grid, with some earlier steps' products. */
    public static StepInput input(Product... products) {
        return new StepInput(TIME, river(), List.of(products));
    }
}
