package io.headrace.hydraulics.network;

import io.headrace.api.model.Area;
import io.headrace.api.model.Line;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Variable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The grid's loss rate on one plant or pump, with the price that it is charged at.
 *
 * @param object the plant or the pump
 * @param price that of an area, or the pump's own
 * @param priced that area or pump
 */
public record MarginalLoss(boolean ofPump, int object, Series rate, Variable.Kind price, int priced) {
    /** Those that are not 0 throughout, and that have a price. */
    public static Stream<MarginalLoss> all(PlanningProblem network) {
        List<Pump> pumps = network.watercourse().pumps();
        return Stream.concat(
                        IntStream.range(0, network.plants())
                                .mapToObj(plant -> new MarginalLoss(
                                        false,
                                        plant,
                                        network.plant(plant).marginalLoss(),
                                        Variable.Kind.PRICE,
                                        market(network, network.plant(plant).area()))),
                        IntStream.range(0, pumps.size())
                                .mapToObj(pump -> network.forecast().buysDirectly(pump)
                                        ? new MarginalLoss(
                                                true,
                                                pump,
                                                pumps.get(pump).marginalLoss(),
                                                Variable.Kind.PUMP_PRICE,
                                                pump)
                                        : new MarginalLoss(
                                                true,
                                                pump,
                                                pumps.get(pump).marginalLoss(),
                                                Variable.Kind.PRICE,
                                                market(
                                                        network,
                                                        Objects.requireNonNull(
                                                                pumps.get(pump).area())))))
                .filter(loss -> loss.priced >= 0 && loss.rate.stream().anyMatch(share -> share != 0));
    }

    /** The area whose price an area's power gets: its own, else the first that a line from it leads to, else the first that trades, else -1. */
    public static int market(PlanningProblem network, String area) {
        Watercourse watercourse = network.watercourse();
        return Stream.of(
                        Stream.of(area),
                        watercourse.lines().stream()
                                .filter(line -> line.from().equals(area))
                                .map(Line::to),
                        watercourse.areas().stream().map(Area::name))
                .flatMap(names -> names)
                .mapToInt(watercourse::areaIndex)
                .filter(network.forecast()::trades)
                .findFirst()
                .orElse(-1);
    }

    /** The MWh that are paid for per MW fed into the grid. */
    public double energy(PlanningProblem network, int node) {
        return rate.at(network.stepOf(node)) * network.hours(node);
    }

    /** The money that a MW fed into the grid costs at a node. */
    public double cost(PlanningProblem network, int node) {
        return energy(network, node)
                * (price == Variable.Kind.PRICE
                        ? network.forecast().price(priced, node)
                        : network.forecast().pumpPrice(priced, node));
    }
}
