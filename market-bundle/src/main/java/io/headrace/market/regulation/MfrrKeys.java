package io.headrace.market.regulation;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Area;
import io.headrace.api.model.Plant;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.FileText;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parameters of mFRR energy bids. */
public final class MfrrKeys {
    static final Parameter<Boolean> BIDS =
            Parameter.flag("bids", "Whether to write mFRR energy bids.").withDefault(true);
    static final Parameter<String> SENDER = Parameter.text(
            "sender", "The producer's code as a provider of balancing services: an EIC, or a GS1 number of 13 digits.");
    static final Parameter<String> RECEIVER = Parameter.text("receiver", "The system operator's EIC.");
    static final Parameter<String> CONTROL_AREA =
            Parameter.text("control_area", "The EIC of the operator's control area.");
    static final Parameter<Object> ZONE = Parameter.of(
            "zone",
            new ValueType.Either<Object>(new ValueType.Text(), new ValueType.MapOf<>(new ValueType.Text())),
            "The bidding zone's EIC, or one for each area by its name.");
    static final Parameter<Map<String, String>> RESOURCES = Parameter.of(
            "resources",
            new ValueType.MapOf<>(new ValueType.Text()),
            "The station group of each plant that bids. By default all plants bid, under their names.");
    static final Parameter<String> RESOURCE_CODING = Parameter.choice(
                    "resource_coding",
                    List.of("A01", "NNO", "NSE", "NFI", "NDK"),
                    "The coding scheme of the station groups: EIC, or a national one.")
            .withDefault("A01");
    static final Parameter<Integer> MIN_BID = Parameter.whole(
                    "min_bid", Range.between(1, 9999), "The least bid, in MW.")
            .withDefault(1);
    static final Parameter<Duration> GATE = Parameter.duration("gate", "How long before a quarter its bids must be in.")
            .withDefault(Duration.ofMinutes(45));
    static final Parameter<Double> PRICE_LIMIT = Parameter.number(
                    "price_limit", Range.POSITIVE, "No bid's price lies further from 0, in EUR per MWh.")
            .withDefault(10_000.0);
    static final Parameter<Boolean> DIRECT = Parameter.flag(
                    "direct_activation", "Whether the bids may also be activated within a quarter, as product A07.")
            .withDefault(false);
    static final Parameter<String> NOW =
            Parameter.text("now", "The time at which the bids are made; by default the clock's.");
    static final Parameter<Integer> DAYS = Parameter.whole(
                    "days", Range.between(1, 30), "For how many CET days to bid, from the first with an open gate.")
            .withDefault(1);
    static final Parameter<List<FileText>> PREVIOUS = Parameter.list(
            "previous",
            new ValueType.TextFile(),
            "Bid documents that were sent earlier. Those of their bids that no longer stand are cancelled.");

    private static final List<Parameter<?>> OF_BIDS = List.of(
            SENDER,
            RECEIVER,
            CONTROL_AREA,
            ZONE,
            RESOURCES,
            RESOURCE_CODING,
            MIN_BID,
            GATE,
            PRICE_LIMIT,
            DIRECT,
            NOW,
            DAYS,
            PREVIOUS);

    public static final List<Parameter<?>> ALL =
            Stream.concat(Stream.of(BIDS), OF_BIDS.stream()).toList();

    static final Pattern GS1 = Pattern.compile("\\d{13}");
    private static final Pattern EIC = Pattern.compile("\\d\\d[A-Z][A-Z0-9-]{13}");
    private static final Pattern RESOURCE = Pattern.compile("\\P{C}{1,60}");

    private MfrrKeys() {}

    public static List<Fault> faults(TimeGrid time, Watercourse watercourse, Parameters step) {
        if (!step.get(BIDS)) {
            return step.withoutEffect(OF_BIDS, "with 'bids: false'", "Take it out.");
        }
        FaultCollector faults = new FaultCollector();
        faults.attempt(() -> now(time, step));
        faults.attempt(() -> previous(step));
        for (Parameter<?> key : List.of(SENDER, RECEIVER, CONTROL_AREA, ZONE)) {
            step.find(key).stream()
                    .<Object>flatMap(
                            value -> value instanceof Map<?, ?> byArea ? byArea.values().stream() : Stream.of(value))
                    .map(Object::toString)
                    .filter(code -> !EIC.matcher(code).matches()
                            && !(key.equals(SENDER) && GS1.matcher(code).matches()))
                    .forEach(code -> faults.add(step.fault(
                            key,
                            "'%s' in '%s' is no EIC.".formatted(code, key),
                            "An EIC has 16 characters, such as 10YNO-2--------T.")));
        }
        List<String> plants = watercourse.plants().stream().map(Plant::name).toList();
        step.find(RESOURCES).orElse(Map.of()).forEach((plant, code) -> {
            if (!plants.contains(plant)) {
                faults.add(step.fault(
                        RESOURCES, "There is no plant '" + plant + "'.", Suggestions.forUnknown(plant, plants)));
            }
            if (!RESOURCE.matcher(code).matches()) {
                faults.add(step.fault(
                        RESOURCES,
                        "The station group of '" + plant + "' is no code of up to 60 characters.",
                        "Give the one that the operator has assigned."));
            }
        });
        if (step.find(ZONE).orElse("") instanceof Map<?, ?> zones) {
            List<String> areas = watercourse.areas().stream().map(Area::name).toList();
            zones.keySet().stream()
                    .map(Object::toString)
                    .filter(area -> !areas.contains(area))
                    .forEach(area -> faults.add(
                            step.fault(ZONE, "There is no area '" + area + "'.", Suggestions.forUnknown(area, areas))));
        }
        return faults.errors();
    }

    static Instant now(TimeGrid time, Parameters step) {
        Location where = step.locationOf(NOW);
        return step.find(NOW)
                .map(text -> Timestamp.written(text, "'now'", where).instant(time.zone(), where))
                .orElseGet(Instant::now)
                .truncatedTo(ChronoUnit.SECONDS);
    }

    static List<EnergyBid> previous(Parameters step) {
        return step.find(PREVIOUS).orElse(List.of()).stream()
                .flatMap(file -> ReserveBidDocument.read(file).stream())
                .toList();
    }

    /** Empty if the step does not give it. One code serves only plants that are all in one area. */
    static Optional<String> zone(Plant plant, List<Plant> bidders, Parameters step) {
        return step.find(ZONE)
                .flatMap(given -> given instanceof Map<?, ?> byArea
                        ? Optional.ofNullable(byArea.get(plant.area()))
                        : Optional.of(given).filter(code -> bidders.stream()
                                .allMatch(other -> other.area().equals(plant.area()))))
                .map(Object::toString);
    }
}
