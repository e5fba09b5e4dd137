package io.headrace.hydraulics.network;

import io.headrace.api.model.Area;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.policy.Situation;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.Variable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The uncertain values of one step, by the position of their objects.
 *
 * @param inflows m3/s by reservoir
 * @param prices money per MWh by area, or NaN where it does not trade
 * @param loads MW by area
 * @param available MW by renewable
 * @param pumpPrices money per MWh by pump, or NaN where its area supplies it
 */
public record StepConditions(Series inflows, Series prices, Series loads, Series pumpPrices, Series available)
        implements Serializable {
    /** With no renewables. */
    public StepConditions(Series inflows, Series prices, Series loads, Series pumpPrices) {
        this(inflows, prices, loads, pumpPrices, Series.of());
    }

    /** Asks for each variable of a watercourse, which always names its object. */
    public static StepConditions of(Watercourse watercourse, ToDoubleFunction<Variable> values) {
        Function<Variable.Kind, Series> series = kind -> Series.of(objects(watercourse, kind).stream()
                .mapToDouble(name -> values.applyAsDouble(new Variable(kind, name)))
                .toArray());
        return new StepConditions(
                series.apply(Variable.Kind.INFLOW),
                series.apply(Variable.Kind.PRICE),
                series.apply(Variable.Kind.LOAD),
                series.apply(Variable.Kind.PUMP_PRICE),
                series.apply(Variable.Kind.AVAILABLE));
    }

    /** The names of the objects that have a kind of variable. */
    public static List<String> objects(Watercourse watercourse, Variable.Kind kind) {
        return switch (kind) {
            case INFLOW ->
                watercourse.reservoirs().stream().map(Reservoir::name).toList();
            case AVAILABLE ->
                watercourse.renewables().stream().map(ThermalUnit::name).toList();
            case PRICE, LOAD -> watercourse.areas().stream().map(Area::name).toList();
            case PUMP_PRICE -> watercourse.pumps().stream().map(Pump::name).toList();
        };
    }

    /** Every variable of a watercourse, each with its object. */
    public static List<Variable> variables(Watercourse watercourse) {
        return Arrays.stream(Variable.Kind.values())
                .flatMap(kind -> objects(watercourse, kind).stream().map(name -> new Variable(kind, name)))
                .toList();
    }

    /** The study's own series of a variable, if it has that object and the object has one. */
    public static Optional<Series> ownSeries(Watercourse watercourse, Variable variable) {
        int index = objects(watercourse, variable.kind()).indexOf(variable.object());
        return index < 0
                ? Optional.empty()
                : Optional.ofNullable(
                        switch (variable.kind()) {
                            case INFLOW -> watercourse.reservoirs().get(index).inflow();
                            case PRICE -> watercourse.areas().get(index).price();
                            case LOAD -> watercourse.areas().get(index).load();
                            case PUMP_PRICE -> watercourse.pumps().get(index).price();
                            case AVAILABLE ->
                                watercourse.renewables().get(index).maxPower();
                        });
    }

    /** A variable's series on a path that sets the given variables, or else the study's own. */
    public static Optional<Series> onPath(
            Watercourse watercourse, Variable variable, List<Variable> set, Scenario path) {
        int position = variable.positionIn(set, watercourse);
        return position >= 0 ? Optional.of(path.values().get(position)) : ownSeries(watercourse, variable);
    }

    /** What a policy is shown. */
    public static StepConditions of(Watercourse watercourse, Situation situation) {
        return new StepConditions(
                Series.generate(watercourse.reservoirs().size(), situation::inflow),
                Series.generate(
                        watercourse.areas().size(),
                        area -> situation.price(area).orElse(Double.NaN)),
                Series.generate(watercourse.areas().size(), situation::load),
                Series.generate(
                        watercourse.pumps().size(),
                        pump -> situation.pumpPrice(pump).orElse(Double.NaN)),
                Series.generate(watercourse.renewables().size(), situation::available));
    }

    public Series all(Variable.Kind kind) {
        return switch (kind) {
            case INFLOW -> inflows;
            case PRICE -> prices;
            case LOAD -> loads;
            case PUMP_PRICE -> pumpPrices;
            case AVAILABLE -> available;
        };
    }

    /** The price of the first area that trades, which is the one that picks a price state; 0 if none does. */
    public double leadingPrice() {
        return prices.stream().filter(Double::isFinite).findFirst().orElse(0);
    }

    public StepConditions withInflows(Series others) {
        return new StepConditions(others, prices, loads, pumpPrices, available);
    }

    /** The value of a variable that names its object. */
    public double valueOf(Variable variable, Watercourse watercourse) {
        return all(variable.kind()).at(objects(watercourse, variable.kind()).indexOf(variable.object()));
    }
}
