package io.headrace.hydraulics.program;

import io.headrace.api.model.Line;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.replay.Account;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Thermal units, lines and trade, and the row that balances each area at each node. */
final class PowerBalance {
    private final Draft draft;
    private final Network network;
    private final Watercourse watercourse;
    private final Sum[][] supply;
    private final int[][] rows;
    private final int[][] thermal;
    private final int[][] transfers;
    private final List<Deal> deals = new ArrayList<>();

    /**
     * A column whose money moves with a price.
     *
     * @param object the area or the pump that has the price
     * @param energy MWh sold per unit of the column, which is negative for a purchase
     */
    record Deal(int column, int node, Variable.Kind price, int object, double energy) {}

    PowerBalance(Draft draft, WaterBalance water, PlantModel.Terms[][] plants) {
        this.draft = draft;
        network = draft.network();
        watercourse = network.watercourse();
        supply = watercourse.areas().stream()
                .map(area -> Stream.generate(Sum::new).limit(network.nodes()).toArray(Sum[]::new))
                .toArray(Sum[][]::new);
        IntStream.range(0, network.plants()).forEach(plant -> generate(plant, plants[plant]));
        IntStream.range(0, watercourse.pumps().size()).forEach(pump -> pump(pump, water));
        thermal = watercourse.thermalUnits().stream()
                .map(unit -> dispatch(unit.area(), unit.minPower(), unit.maxPower(), unit.cost(), Account.THERMAL))
                .toArray(int[][]::new);
        transfers = watercourse.lines().stream().map(this::transfer).toArray(int[][]::new);
        rows = new int[supply.length][network.nodes()];
        for (int area = 0; area < supply.length; area++) {
            for (int node = 0; node < network.nodes(); node++) {
                rows[area][node] = balance(area, node);
            }
        }
    }

    /** The row, in MW, whose bounds are the load. */
    int row(int area, int node) {
        return rows[area][node];
    }

    List<Deal> deals() {
        return deals;
    }

    Sum thermal(int unit, int node) {
        return Sum.of(thermal[unit][node]);
    }

    double[][] thermal(double[] values) {
        return read(thermal, values);
    }

    double[][] transfers(double[] values) {
        return read(transfers, values);
    }

    private static double[][] read(int[][] columns, double[] values) {
        return Arrays.stream(columns)
                .map(row -> Arrays.stream(row)
                        .mapToDouble(column -> HydroProgram.cleaned(values[column]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private void generate(int plant, PlantModel.Terms[] terms) {
        Sum[] area = supply[watercourse.areaIndex(network.plant(plant).area())];
        for (int decision = 0; decision < terms.length; decision++) {
            List<Integer> nodes = network.decisions().nodes(decision);
            for (int member = 0; member < nodes.size(); member++) {
                area[nodes.get(member)].add(terms[decision].power().get(member), 1);
            }
        }
    }

    private void pump(int index, WaterBalance water) {
        Pump pump = watercourse.pumps().get(index);
        for (int node = 0; node < network.nodes(); node++) {
            Sum flow = water.flow(network.ways().ofPump(index), node);
            if (network.forecast().buysDirectly(index)) {
                draft.book(
                        Account.PUMPING,
                        node,
                        flow.column(0),
                        pump.powerPerFlow()
                                * network.hours(node)
                                * network.forecast().pumpPrice(index, node));
                deals.add(new Deal(
                        flow.column(0),
                        node,
                        Variable.Kind.PUMP_PRICE,
                        index,
                        -pump.powerPerFlow() * network.hours(node)));
            } else {
                supply[watercourse.areaIndex(Objects.requireNonNull(pump.area()))][node].add(
                        flow, -pump.powerPerFlow());
            }
        }
    }

    private int[] dispatch(String area, Series least, Series most, Series cost, Account account) {
        Sum[] receiver = supply[watercourse.areaIndex(area)];
        int[] columns = new int[network.nodes()];
        for (int node = 0; node < columns.length; node++) {
            int step = network.stepOf(node);
            columns[node] = draft.column(least.at(step), most.at(step));
            draft.book(account, node, columns[node], cost.at(step) * network.hours(node));
            receiver[node].add(columns[node], 1);
        }
        return columns;
    }

    private int[] transfer(Line line) {
        int[] columns = dispatch(line.to(), Series.ZERO, line.maxPower(), line.cost(), Account.LINES);
        Sum[] sender = supply[watercourse.areaIndex(line.from())];
        IntStream.range(0, columns.length).forEach(node -> sender[node].add(columns[node], -1));
        return columns;
    }

    private int balance(int area, int node) {
        Sum net = supply[area][node];
        boolean trades = network.forecast().trades(area);
        int sale = trades ? draft.column(0, network.maxSale(area, node)) : 0;
        if (trades) {
            int purchase = draft.column(0, network.maxBuy(area, node));
            draft.book(Account.SALES, node, sale, network.forecast().price(area, node) * network.hours(node));
            draft.book(Account.PURCHASES, node, purchase, network.buyPrice(area, node) * network.hours(node));
            deals.add(new Deal(sale, node, Variable.Kind.PRICE, area, network.hours(node)));
            deals.add(new Deal(purchase, node, Variable.Kind.PRICE, area, -network.hours(node)));
            net.add(sale, -1).add(purchase, 1);
        }
        String name = watercourse.areas().get(area).name();
        double weight = network.volumePerFlow(node);
        net.add(
                draft.slack(node, weight, (amount, values) -> network.breach("area", name, "load", node, amount, "MW")),
                1);
        net.add(
                draft.slack(
                        node,
                        weight,
                        (amount, values) -> network.breach(
                                "area", name, trades ? "max_sale" : "the balance with its load", node, amount, "MW")),
                -1);
        double load = network.forecast().load(area, node);
        int row = draft.constrain(net, load, load);
        return trades ? draft.settle(row, sale) : row;
    }
}
