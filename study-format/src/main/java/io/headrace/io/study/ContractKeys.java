package io.headrace.io.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Contract;
import io.headrace.api.model.PriceStep;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys of contracts, their checks, and the objects that they make. */
final class ContractKeys {
    static final Parameter<Series> POWER = Parameter.series("power", Range.NOT_NEGATIVE, "The most MW at this price.")
            .measuring(Dimension.POWER)
            .required();
    static final Parameter<Series> PRICE = Parameter.series("price", Range.ANY, "Money per MWh.")
            .measuring(Dimension.PRICE)
            .required();
    static final Parameter<List<Parameters>> SELL =
            WatercourseKeys.objects("sell", "What may be sold. The highest prices are used first.", POWER, PRICE);
    static final Parameter<List<Parameters>> BUY =
            WatercourseKeys.objects("buy", "What may be bought. The lowest prices are used first.", POWER, PRICE);
    static final Parameter<List<Parameters>> CONTRACTS = WatercourseKeys.objects(
            "contracts",
            "Trade in steps of price, beside an area's market.",
            WatercourseKeys.NAME,
            WatercourseKeys.AREA,
            SELL,
            BUY);

    private ContractKeys() {}

    static Contract contract(Parameters contract, String area) {
        return new Contract(contract.get(WatercourseKeys.NAME), area, steps(contract, SELL), steps(contract, BUY));
    }

    /** A step that is faulty has its own message, and is left out. */
    private static List<PriceStep> steps(Parameters contract, Parameter<List<Parameters>> side) {
        return contract.find(side).orElse(List.of()).stream()
                .flatMap(
                        step -> step
                                .find(POWER)
                                .flatMap(power -> step.find(PRICE).map(price -> new PriceStep(power, price)))
                                .stream())
                .toList();
    }

    static Optional<Fault> fault(NamedObject contract) {
        Parameters keys = contract.values();
        if (Stream.of(SELL, BUY)
                .allMatch(side -> keys.find(side).filter(List::isEmpty).isPresent())) {
            return Optional.of(
                    contract.fault(WatercourseKeys.NAME, "trades nothing", "Give it steps under 'sell' or 'buy'."));
        }
        return steps(keys, SELL).stream()
                .flatMapToInt(sale -> steps(keys, BUY).stream()
                        .flatMapToInt(purchase -> TradingKeys.firstStep(
                                step -> sale.power().at(step) > 0
                                        && purchase.power().at(step) > 0
                                        && sale.price().at(step)
                                                > purchase.price().at(step),
                                sale.power(),
                                sale.price(),
                                purchase.power(),
                                purchase.price())
                                .stream()))
                .boxed()
                .findFirst()
                .map(step -> contract.fault(
                        SELL,
                        "sells for more than it buys in step " + (step + 1) + ", so it would trade with itself",
                        "Check whether 'sell' and 'buy' are swapped. If both are meant, make them two contracts."));
    }
}
