package io.headrace.shopcase;

import java.util.List;
import java.util.stream.IntStream;

/** Makes a {@code bid} step of a case that asks for a bid matrix. */
final class BidTranslation {
    /** SHOP's bids leave no imbalance. At this share of the price, a surplus earns nothing and a shortage costs double. */
    private static final double IMBALANCE_PENALTY = 1;

    private final Translation context;
    private final MarketTranslation markets;

    BidTranslation(Translation context, MarketTranslation markets) {
        this.context = context;
        this.markets = markets;
    }

    /** Takes whether the case has scenarios and how many steps they share, and says whether it bids. */
    boolean write(MappingBuilder step, boolean uncertain, int commonSteps) {
        Memberships.declare(context, "bid_group", "plant");
        List<CaseObject> flagged = context.shop().all("market").stream()
                .filter(market -> Translation.any(context.values(market, "bid_flag"), flag -> flag > 0))
                .toList();
        List<List<CaseObject>> groups = groups();
        if (flagged.isEmpty() && groups.isEmpty()) {
            return false;
        }
        if (flagged.isEmpty() || groups.isEmpty() || !uncertain) {
            context.warn(
                    flagged.isEmpty()
                            ? context.settings().origin()
                            : flagged.get(0).originOf("bid_flag"),
                    "The case has no "
                            + (flagged.isEmpty()
                                    ? "step with a bid_flag"
                                    : groups.isEmpty() ? "bid_group" : "scenarios")
                            + ", so it is planned without a bid matrix.",
                    "A bid needs scenarios, a bid_group with plants, and a market with a bid_flag.");
            return false;
        }
        CaseObject market = flagged.get(0);
        double[] flags = context.values(market, "bid_flag");
        int[] steps =
                IntStream.range(0, flags.length).filter(at -> flags[at] > 0).toArray();
        if (flagged.size() > 1
                || !markets.markets().contains(market)
                || steps[steps.length - 1] - steps[0] >= steps.length) {
            flagged.forEach(each -> each.refuse("bid_flag"));
            return false;
        }
        List<CaseObject> plants = context.shop().all("plant").stream()
                .filter(plant -> markets.areaOf(plant).equals(market.name()))
                .toList();
        if (groups.size() > 1
                || groups.get(0).size() != plants.size()
                || !groups.get(0).containsAll(plants)) {
            context.omissions()
                    .unsupported(
                            "bid_group",
                            "Bidding for other groups than all the plants of the " + market,
                            market.originOf("bid_flag"));
            return false;
        }
        if (commonSteps > 0) {
            context.warn(
                    market.originOf("bid_flag"),
                    "A bid plans each scenario by itself, though the case ties them together up to step " + commonSteps
                            + ".",
                    "Give those steps a schedule if they must have one plan.");
        }
        step.put("use", "bid")
                .put("area", market.name())
                .put("delivery", List.of(steps[0] + 1, steps[steps.length - 1] + 1), market.originOf("bid_flag"))
                .put("imbalance_penalty", IMBALANCE_PENALTY);
        return true;
    }

    /** The plants of each group that has any. */
    private List<List<CaseObject>> groups() {
        double level = context.setting("bid_aggregation_level");
        List<CaseObject> plants = context.shop().all("plant");
        if (level >= 0) {
            return level == 0 ? List.of(plants) : plants.stream().map(List::of).toList();
        }
        return context.shop().all("bid_group").stream()
                .map(group -> Memberships.fixed(context, group, "plant"))
                .filter(members -> !members.isEmpty())
                .toList();
    }
}
