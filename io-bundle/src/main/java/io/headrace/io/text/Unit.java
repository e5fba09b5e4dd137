package io.headrace.io.text;

import io.headrace.api.parameter.Dimension;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit that a file states.
 *
 * @param measure {@link Dimension#ANY} for a unit of something that no key of a study measures
 * @param factor what turns a value into the study's unit
 * @param currency the code of a price's currency, or empty
 */
public record Unit(String text, Dimension measure, double factor, String currency) {
    private static final String CODES = "EUR|NOK|SEK|DKK|GBP|USD|CHF|PLN|BRL";
    private static final Pattern PRICE = Pattern.compile("(?iu)(?<!\\p{L})(" + CODES
            + "|€|\\$|£|kr|euro|currency|øre|öre|ore|c|ct|cents?|snt|p)(?: ?/ ?|[ _]per[ _]|_)([kMG])Wh(?!\\p{L})");
    private static final Pattern CURRENCY = Pattern.compile("(?i)(?:(?<!\\p{L})|(?<=price|pris))(" + CODES + ")\\W?$");
    private static final Pattern HUNDREDTH = Pattern.compile("(?iu)øre|öre|ore|c|ct|cents?|snt|p");
    private static final Pattern FLOW = Pattern.compile("(?i)(?<![\\p{L}\\d])M?(?:m\\^?[3³]|l|ft[3³]) ?/ ?\\p{L}+");
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]{1,20})[)\\]]");

    private static final Map<String, Map.Entry<Dimension, Double>> KNOWN = Map.ofEntries(
            known("m3/s", Dimension.FLOW, 1),
            known("m3/sek", Dimension.FLOW, 1),
            known("m3/sec", Dimension.FLOW, 1),
            known("cumecs", Dimension.FLOW, 1),
            known("l/s", Dimension.FLOW, 1e-3),
            known("m3/h", Dimension.FLOW, 1 / 3600.0),
            known("m3/d", Dimension.FLOW, 1 / 86_400.0),
            known("m3/day", Dimension.FLOW, 1 / 86_400.0),
            known("mm3/h", Dimension.FLOW, 1e6 / 3600),
            known("mm3/d", Dimension.FLOW, 1e6 / 86_400),
            known("mm3/day", Dimension.FLOW, 1e6 / 86_400),
            known("mm3/week", Dimension.FLOW, 1e6 / 604_800),
            known("mm3/uke", Dimension.FLOW, 1e6 / 604_800),
            known("cfs", Dimension.FLOW, 0.028316846592),
            known("ft3/s", Dimension.FLOW, 0.028316846592),
            known("mm3", Dimension.VOLUME, 1),
            known("hm3", Dimension.VOLUME, 1),
            known("mill.m3", Dimension.VOLUME, 1),
            known("millionerm3", Dimension.VOLUME, 1),
            known("m3", Dimension.VOLUME, 1e-6),
            known("mw", Dimension.POWER, 1),
            known("mwh/h", Dimension.POWER, 1),
            known("kw", Dimension.POWER, 1e-3),
            known("gw", Dimension.POWER, 1e3),
            known("m", Dimension.LEVEL, 1),
            known("moh", Dimension.LEVEL, 1),
            known("masl", Dimension.LEVEL, 1),
            known("cm", Dimension.LEVEL, 0.01),
            known("kwh", Dimension.ANY, 1),
            known("mwh", Dimension.ANY, 1),
            known("gwh", Dimension.ANY, 1),
            known("twh", Dimension.ANY, 1),
            known("mm", Dimension.ANY, 1),
            known("mm/d", Dimension.ANY, 1),
            known("mm/day", Dimension.ANY, 1),
            known("l/s/km2", Dimension.ANY, 1),
            known("%", Dimension.ANY, 1),
            known("°c", Dimension.ANY, 1));

    /** The unit that is all of a text, with or without brackets. */
    public static Optional<Unit> of(String text) {
        Matcher brackets = BRACKETS.matcher(text);
        String bare = brackets.matches() ? brackets.group(1).strip() : text;
        Matcher price = PRICE.matcher(bare);
        if (price.matches()) {
            return Optional.of(price(price));
        }
        if (bare.length() == 3 && CURRENCY.matcher(bare).matches()) {
            return Optional.of(new Unit(bare, Dimension.PRICE, 1, bare.toUpperCase(Locale.ROOT)));
        }
        String key = Names.folded(bare)
                .replace('³', '3')
                .replace('²', '2')
                .replace("^", "")
                .replace(" ", "");
        // A lone capital is a label, not metres.
        return Optional.ofNullable(bare.equals("M") ? null : KNOWN.get(key))
                .map(known -> new Unit(bare, known.getKey(), known.getValue(), ""));
    }

    /** The unit in a heading: in brackets, as a rate, or as the currency at its end. */
    public static Optional<Unit> inHeading(String heading) {
        Optional<Unit> bracketed = BRACKETS.matcher(heading)
                .results()
                .flatMap(match -> of(match.group()).stream())
                .findFirst();
        return bracketed
                .or(() -> inSentence(heading))
                .or(() -> CURRENCY.matcher(heading).results().findFirst().flatMap(match -> of(match.group(1))));
    }

    /** A price or a flow among other words. Shorter units could be anything there. */
    public static Optional<Unit> inSentence(String text) {
        Matcher price = PRICE.matcher(text);
        Matcher flow = FLOW.matcher(text);
        return price.find() ? Optional.of(price(price)) : flow.find() ? of(flow.group()) : Optional.empty();
    }

    /** Whether both mean the same, however they are spelt. */
    public boolean isLike(Unit other) {
        return measure == other.measure && factor == other.factor && currency.equals(other.currency);
    }

    private static Unit price(Matcher price) {
        String money =
                price.group(1).toUpperCase(Locale.ROOT).replace("€", "EUR").replace("EURO", "EUR");
        double perMwh =
                switch (price.group(2).toUpperCase(Locale.ROOT)) {
                    case "K" -> 1000;
                    case "G" -> 1e-3;
                    default -> 1;
                };
        return new Unit(
                price.group(),
                Dimension.PRICE,
                HUNDREDTH.matcher(money).matches() ? perMwh / 100 : perMwh,
                CURRENCY.matcher(money).matches() ? money : "");
    }

    private static Map.Entry<String, Map.Entry<Dimension, Double>> known(
            String text, Dimension measure, double factor) {
        return Map.entry(text, Map.entry(measure, factor));
    }
}
