package io.headrace.io.text;

import io.headrace.api.parameter.Dimension;
import java.text.Normalizer;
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
public record StatedUnit(String text, Dimension measure, double factor, String currency) {
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]{1,30})[)\\]]");
    private static final Pattern ENERGY =
            Pattern.compile("(?i:kWh)|(?:(?<![\\p{L}\\d])(?i:[MGT]Wh)|[MGT]W[Hh])(?!\\p{L})");

    /** As in 1000 m3/d and 10^6 m3, where a raised digit has become a plain one. */
    private static final Pattern MULTIPLE = Pattern.compile("[x×]? ?(?:1 ?000|10\\^?([36]))[ *·]?(\\p{L}.*)");

    /** Shorter units could be anything at the end of a heading. */
    private static final Pattern LAST_WORD = Pattern.compile("(?i)[ _.]([kMG]W|[Mh]m3|m3|cm|mm|ft|feet)$");

    /** A number with its unit, which is a fact about the station and says nothing of the table. */
    private static final Pattern AMOUNT = Pattern.compile("(?<![\\p{L}\\d])(?!(?:19|20)\\d\\d )\\d+(?:[.,]\\d+)? ?$");

    private static final Map<String, Map.Entry<Dimension, Double>> KNOWN = Map.ofEntries(
            known("cms", Dimension.FLOW, 1),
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
            known("ft", Dimension.LEVEL, 0.3048),
            known("feet", Dimension.LEVEL, 0.3048),
            known("kwh", Dimension.ANY, 1),
            known("mwh", Dimension.ANY, 1),
            known("gwh", Dimension.ANY, 1),
            known("twh", Dimension.ANY, 1),
            known("mm", Dimension.ANY, 1),
            known("%", Dimension.ANY, 1),
            known("°c", Dimension.ANY, 1));

    /** The unit that is all of a text, with or without brackets. */
    public static Optional<StatedUnit> of(String text) {
        Matcher brackets = BRACKETS.matcher(plain(text));
        String bare = brackets.matches() ? brackets.group(1).strip() : plain(text);
        // A depth of runoff is no flow, whatever time it is per.
        String key = TypedNames.folded(bare).replace("^", "").replace(" ", "").replaceFirst("^mm/\\p{L}+$", "mm");
        // A lone capital is a label, not metres.
        return Optional.ofNullable(bare.equals("M") ? null : KNOWN.get(key))
                .map(known -> new StatedUnit(bare, known.getKey(), known.getValue(), ""))
                .or(() -> rate(bare).or(() -> PriceUnits.currencyEnding(bare)).filter(unit -> unit.text.equals(bare)))
                .or(() -> multiple(bare))
                .map(unit -> unit.spelt(text));
    }

    private static Optional<StatedUnit> multiple(String text) {
        Matcher multiple = MULTIPLE.matcher(text);
        if (!multiple.matches()) {
            return Optional.empty();
        }
        double times = "6".equals(multiple.group(1)) ? 1e6 : 1e3;
        return of(multiple.group(2))
                .filter(unit -> unit.measure != Dimension.ANY)
                .map(unit -> new StatedUnit(text, unit.measure, times * unit.factor, unit.currency));
    }

    /** The unit in a heading: in brackets, as a rate or an energy, or as its last word. */
    public static Optional<StatedUnit> inHeading(String heading) {
        String text = plain(heading);
        Optional<StatedUnit> rate = rate(text).or(() -> PriceUnits.in(text.replaceAll(" ?[(\\[]", " ")));
        return BRACKETS.matcher(text)
                .results()
                .flatMap(match -> of(match.group()).stream())
                // In "Price (kWh)" or "(EUR)/kWh" the brackets hold only a part of it.
                .filter(unit -> rate.isEmpty() || !rate.get().text.contains(unit.text))
                .findFirst()
                .or(() -> rate)
                .or(() -> first(ENERGY, text, 0))
                .or(() -> first(LAST_WORD, text, 1))
                .or(() -> PriceUnits.currencyEnding(text))
                .map(unit -> unit.spelt(heading));
    }

    /** A price, a flow or an energy among other words, unless it follows a number. */
    public static Optional<StatedUnit> inSentence(String sentence) {
        String text = plain(sentence);
        return rate(text)
                .or(() -> first(ENERGY, text, 0))
                .filter(unit -> !AMOUNT.matcher(text.substring(0, Math.max(0, text.indexOf(unit.text))))
                        .find())
                .map(unit -> unit.spelt(sentence));
    }

    /** Whether both mean the same, however they are spelt. */
    public boolean isLike(StatedUnit other) {
        return measure == other.measure && factor == other.factor && currency.equals(other.currency);
    }

    private static Optional<StatedUnit> rate(String text) {
        return PriceUnits.in(text).or(() -> FlowUnits.in(text));
    }

    private static Optional<StatedUnit> first(Pattern pattern, String text, int group) {
        return pattern.matcher(text).results().findFirst().flatMap(match -> of(match.group(group)));
    }

    /** With raised digits and wide letters as plain ones, and the usual units in their Latin symbols. */
    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replaceAll("кВт[·*.]?ч|千瓦时|kW-h|(?i:kilowatt[- _]?(?:hour|time|timme|stunde|heure)[rns]?)", "kWh")
                .replace("л/с", "l/s")
                .replaceAll("МВт[·*.]?ч|兆瓦时", "MWh");
    }

    /** As the file has it, so that a message can be held against the file. */
    private StatedUnit spelt(String original) {
        String plain = plain(original);
        int at = plain.indexOf(text);
        return at >= 0 && plain.length() == original.length()
                ? new StatedUnit(original.substring(at, at + text.length()), measure, factor, currency)
                : this;
    }

    private static Map.Entry<String, Map.Entry<Dimension, Double>> known(
            String text, Dimension measure, double factor) {
        return Map.entry(text, Map.entry(measure, factor));
    }
}
