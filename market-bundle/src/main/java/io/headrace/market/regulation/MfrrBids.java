package io.headrace.market.regulation;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Plant;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.ExportFile;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.market.exchange.MarketDay;
import io.headrace.market.exchange.TickSize;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes mFRR energy bids of regulation curves, and writes their documents. Use an instance once. */
public final class MfrrBids {

    private static final int MOST_IN_A_DOCUMENT = 2000;
    private static final int MOST_POWER = 9999;
    private static final TickSize CENT = new TickSize(0.01);

    /** Stands in a document for a code that the step was not given. */
    private static final String UNKNOWN = "UNKNOWN";

    private final RegulationCurves curves;
    private final PlanningProblem network;
    private final TimeGrid time;
    private final Parameters step;
    private final Instant now;
    private final List<Plant> bidders;
    private final Set<String> missing = new LinkedHashSet<>();
    private int beyondLimit;

    private record Part(int power, double price, boolean divisible) {}

    public MfrrBids(RegulationCurves curves, Parameters step) {
        this.curves = curves;
        this.step = step;
        network = curves.plan().network();
        time = network.time();
        now = MfrrKeys.now(time, step);
        bidders = network.watercourse().plants().stream()
                .filter(plant -> step.find(MfrrKeys.RESOURCES)
                        .map(named -> named.containsKey(plant.name()))
                        .orElse(true))
                .toList();
    }

    /** The document says EUR, so prices in any other money would be sent as wrong ones. */
    public static void requireEuros(String currency, Parameters step) {
        if (step.get(MfrrKeys.BIDS) && !currency.isEmpty() && !currency.equals("EUR")) {
            throw new InvalidInputException(
                    step.location(),
                    "mFRR bids are in EUR, and the study is in " + currency + ".",
                    "Give the study's money in EUR, or set 'bids: false'.");
        }
    }

    public void addTo(StepResult.Builder result) {
        if (!step.get(MfrrKeys.BIDS)) {
            return;
        }
        NavigableMap<Instant, Integer> quarters = openQuarters();
        if (quarters.isEmpty()) {
            result.warning(
                    "No mFRR bids are written, since no quarter with an open gate at %s lies within one step of the plan."
                            .formatted(now.atZone(time.zone()).toOffsetDateTime()),
                    "Plan further ahead in steps of whole quarters, or set 'now' or 'bids: false'.");
            return;
        }
        Map<Instant, List<EnergyBid>> previous = MfrrKeys.previous(step).stream()
                .collect(Collectors.toMap(EnergyBid::id, bid -> bid, (older, newer) -> newer, LinkedHashMap::new))
                .values()
                .stream()
                .filter(bid -> bid.power() > 0)
                .collect(Collectors.groupingBy(EnergyBid::start));
        List<List<EnergyBid>> documents = new ArrayList<>();
        quarters.forEach((start, planStep) -> {
            List<EnergyBid> bids = bids(start, planStep, previous.getOrDefault(start, List.of()));
            List<EnergyBid> last = documents.isEmpty() ? List.of() : documents.get(documents.size() - 1);
            if (!last.isEmpty()
                    && MarketDay.of(last.get(0).start()).equals(MarketDay.of(start))
                    && last.size() + bids.size() <= MOST_IN_A_DOCUMENT) {
                last.addAll(bids);
            } else if (!bids.isEmpty()) {
                documents.add(bids);
            }
        });
        write(result, documents);
    }

    private void write(StepResult.Builder result, List<List<EnergyBid>> documents) {
        List<EnergyBid> all = documents.stream().flatMap(List::stream).toList();
        result.figure(
                        "bids",
                        "mFRR bids",
                        (double) all.stream().filter(bid -> bid.power() > 0).count(),
                        "")
                .figure(
                        "cancelled",
                        "mFRR bids cancelled",
                        (double) all.stream().filter(bid -> bid.power() == 0).count(),
                        "");
        if (documents.stream().anyMatch(bids -> bids.size() > MOST_IN_A_DOCUMENT)) {
            result.warning(
                    "No mFRR bids are written, since one quarter has more than a document can hold.",
                    "Raise 'min_bid', or name fewer plants in 'resources'.");
            return;
        }
        ReserveBidDocument.Parties parties = new ReserveBidDocument.Parties(
                code(MfrrKeys.SENDER), code(MfrrKeys.RECEIVER), code(MfrrKeys.CONTROL_AREA));
        for (int index = 0; index < documents.size(); index++) {
            result.export(new ExportFile(
                    index == 0 ? "mfrr-bids.xml" : "mfrr-bids-" + (index + 1) + ".xml",
                    "mFRR energy bids from "
                            + documents
                                    .get(index)
                                    .get(0)
                                    .start()
                                    .atZone(time.zone())
                                    .toOffsetDateTime(),
                    ReserveBidDocument.write(parties, now, documents.get(index))));
        }
        result.table(new TableBuilder<>(all)
                .text("time", bid -> bid.start()
                        .atZone(time.zone())
                        .toOffsetDateTime()
                        .toString())
                .text("resource", EnergyBid::resource)
                .text("direction", bid -> bid.up() ? "up" : "down")
                .number("power", "MW", EnergyBid::power)
                .price("price", EnergyBid::price)
                .text("divisible", bid -> bid.least() >= 0 ? "yes" : "no")
                .text("id", EnergyBid::id)
                .table("mfrr-bids", "mFRR energy bids")
                .as(Table.Purpose.DECISION));
        if (documents.isEmpty()) {
            result.note("No plant has room for a bid.");
        } else if (!missing.isEmpty()) {
            result.warning(
                    "The mFRR bids cannot be sent as they are, since the step lacks " + String.join(", ", missing)
                            + ".",
                    "Give the codes that the system operator has for you, or set 'bids: false'.");
        }
        if (beyondLimit > 0) {
            result.note(beyondLimit + " bids are left out, since their prices lie beyond 'price_limit'.");
        }
        result.note(
                "The bids' prices are the study's money, taken as EUR."
                        + (step.has(MfrrKeys.PREVIOUS)
                                ? ""
                                : " If bids were sent for these quarters before, name their documents in 'previous', so that those which no longer stand are cancelled."));
    }

    private String code(Parameter<String> key) {
        return step.find(key).orElseGet(() -> lacking(key));
    }

    private String lacking(Parameter<?> key) {
        missing.add("'" + key + "'");
        return UNKNOWN;
    }

    /** The plan's step for each quarter that can still be bid for. */
    private NavigableMap<Instant, Integer> openQuarters() {
        NavigableMap<Instant, Integer> quarters = new TreeMap<>();
        long length = EnergyBid.QUARTER.toMillis();
        for (int each = 0; each < curves.steps(); each++) {
            for (long start = -Math.floorDiv(-time.epochMillisOf(each), length) * length;
                    start + length <= time.epochMillisOf(each + 1);
                    start += length) {
                Instant quarter = Instant.ofEpochMilli(start);
                if (quarter.minus(step.get(MfrrKeys.GATE)).isAfter(now)
                        && (quarters.isEmpty()
                                || MarketDay.of(quarter)
                                        .isBefore(MarketDay.of(quarters.firstKey())
                                                .plusDays(step.get(MfrrKeys.DAYS))))) {
                    quarters.put(quarter, each);
                }
            }
        }
        return quarters;
    }

    /** An id follows from what a bid is for, and not from its amounts, so a re-plan updates the bid and adds none. */
    private List<EnergyBid> bids(Instant start, int planStep, List<EnergyBid> previous) {
        List<EnergyBid> bids = new ArrayList<>();
        double from = TimeGrid.hoursOf(Duration.between(time.startOf(0).toInstant(), start));
        for (Plant plant : bidders) {
            String resource = step.find(MfrrKeys.RESOURCES)
                    .map(named -> named.get(plant.name()))
                    .orElseGet(() -> {
                        lacking(MfrrKeys.RESOURCES);
                        return plant.name()
                                .replaceAll("\\p{C}", " ")
                                .codePoints()
                                .limit(60)
                                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                                .toString();
                    });
            String zone = MfrrKeys.zone(plant, bidders, step).orElseGet(() -> lacking(MfrrKeys.ZONE));
            for (boolean up : new boolean[] {true, false}) {
                String series = String.join("\n", code(MfrrKeys.SENDER), resource, plant.name(), String.valueOf(up));
                List<Part> parts = parts(
                        curves.rungs(
                                network.watercourse().plants().indexOf(plant),
                                planStep,
                                up,
                                from,
                                from + TimeGrid.hoursOf(EnergyBid.QUARTER)),
                        up);
                for (int index = 0; index < parts.size(); index++) {
                    Part part = parts.get(index);
                    bids.add(new EnergyBid(
                            uuid(series + start + index),
                            uuid(series + start),
                            step.get(MfrrKeys.DIRECT) ? uuid(series) : "",
                            step.get(MfrrKeys.DIRECT),
                            zone,
                            resource,
                            step.get(MfrrKeys.RESOURCE_CODING),
                            start,
                            up,
                            part.power,
                            part.divisible ? step.get(MfrrKeys.MIN_BID) : -1,
                            part.price));
                }
            }
        }
        Set<String> standing =
                bids.stream().flatMap(bid -> Stream.of(bid.id(), bid.group())).collect(Collectors.toSet());
        previous.stream()
                .filter(bid -> !standing.contains(bid.id()))
                .forEach(bid -> bids.add(bid.cancelled(!standing.contains(bid.group()))));
        return bids;
    }

    /** Whole MW at prices that differ, each rounded so that the producer does not lose. A rung too small for a bid joins the next. */
    private List<Part> parts(List<RegulationCurves.Rung> rungs, boolean up) {
        List<Part> parts = new ArrayList<>();
        double reached = 0;
        int offered = 0;
        double waiting = 0;
        double money = 0;
        boolean divisible = true;
        for (RegulationCurves.Rung rung : rungs) {
            reached += rung.power();
            waiting += rung.power();
            money += rung.power() * rung.price();
            divisible &= rung.divisible();
            int power = (int) Math.min(MOST_POWER, Math.floor(reached + 1e-3)) - offered;
            if (power >= step.get(MfrrKeys.MIN_BID)) {
                double price = up ? CENT.above(money / waiting) : CENT.below(money / waiting);
                // A price that is too good for the limit can be offered at the limit. One that is too poor cannot.
                if ((up ? price : -price) > step.get(MfrrKeys.PRICE_LIMIT)) {
                    beyondLimit++;
                    break;
                }
                price = Math.signum(price) * Math.min(Math.abs(price), CENT.below(step.get(MfrrKeys.PRICE_LIMIT)))
                        + 0.0;
                Part last = parts.isEmpty() || parts.get(parts.size() - 1).price != price
                        ? new Part(0, price, true)
                        : parts.remove(parts.size() - 1);
                parts.add(new Part(last.power + power, price, last.divisible && divisible));
                offered += power;
                waiting = 0;
                money = 0;
                divisible = true;
            }
        }
        return parts;
    }

    private static String uuid(String name) {
        return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
