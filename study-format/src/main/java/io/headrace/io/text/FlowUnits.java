package io.headrace.io.text;

import io.headrace.api.parameter.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds a flow's unit in a text: a volume per time, in symbols or in words, or a customary short form. */
final class FlowUnits {
    private static final double CUBIC_FOOT = 0.028316846592;
    private static final double US_GALLON = 0.003785411784;
    private static final double DAY = 86_400;

    /** Each in m3. */
    private static final List<UnitFactor> VOLUMES = List.of(
            new UnitFactor("mm\\^?3|hm\\^?3|mill\\.? ?m3", 1e6),
            new UnitFactor("dam3|(?-i:ML|Ml)|megalit(?:re|er)s?", 1e3),
            new UnitFactor(
                    "m\\^?3|m\\*\\*3|cubic[ _]met(?:re|er)s?|kubikk?meter|m[eè]tres?[ _]cubes?|metros?[ _]c[uú]bicos?",
                    1),
            new UnitFactor("l|ltr|dm\\^?3|lit(?:re|er|ro)s?|litri|litraa", 1e-3),
            new UnitFactor("ft\\^?3|cu\\.? ?ft\\.?|cubic[ _]f(?:ee|oo)t|pieds?[ _]cubes?|pi3", CUBIC_FOOT),
            new UnitFactor("acre[- _]f(?:ee|oo)?t", 43_560 * CUBIC_FOOT),
            new UnitFactor("gal|gallons?", US_GALLON));

    /** Each in seconds. */
    private static final List<UnitFactor> TIMES = List.of(
            new UnitFactor("s|se[ckg]|se[ckg][ou]nd[eo]?s?", 1),
            new UnitFactor("min|minut[eot]?", 60),
            new UnitFactor("h|hr|hour|time|timme|stunde|heure|hora|ora", 3600),
            new UnitFactor("d|day|dag|døgn|dygn|tag|j|jour|d[ií]a", DAY),
            new UnitFactor("week|uke|vecka|woche|semaine|semana", 7 * DAY));

    /** Each in m3/s. */
    private static final List<UnitFactor> SHORT_FORMS = List.of(
            new UnitFactor("cumecs?|m3s|m3ps", 1),
            new UnitFactor("cfs|cusecs?|ft3s", CUBIC_FOOT),
            new UnitFactor("kcfs", 1000 * CUBIC_FOOT),
            new UnitFactor("lps|(?<=_)ls", 1e-3),
            new UnitFactor("mld", 1e3 / DAY),
            new UnitFactor("gpm", US_GALLON / 60),
            new UnitFactor("mgd", 1e6 * US_GALLON / DAY));

    /** A unit is a word of its own, or a part of one as in FlowCfs, FLOWCFS and cfsFlow. */
    private static final String START = "(?iu)(?:(?<![\\p{L}\\d])|(?=k?cfs|cumec|cusec))";

    private static final String END = "(?:(?!\\p{L})|(?-i:(?<=cfs)(?=\\p{Lu})))";

    private static final Pattern FLOW = Pattern.compile(START + "(?:(" + any(VOLUMES)
            + ")(?: ?/ ?|_|[ _](?:per|pro|par|por|pr\\.?|al|i)[ _]|[ .·*]?(?=\\p{L}+\\^?[-−]1))(" + any(TIMES)
            + ")(?:\\^?[-−]1)?|(" + any(SHORT_FORMS) + "))" + END + "( ?[/_ .·]km\\^?[-−]?2)?");

    /** The spellings of one unit. */
    private record UnitFactor(String spellings, double size) {}

    private FlowUnits() {}

    /** The first such unit. A flow per km2 is none that a study takes. */
    static Optional<StatedUnit> in(String text) {
        return FLOW.matcher(text).results().findFirst().map(flow -> {
            double factor = flow.group(3) == null
                    ? size(VOLUMES, flow.group(1)) / size(TIMES, flow.group(2))
                    : size(SHORT_FORMS, "_" + flow.group(3));
            return flow.group(4) == null
                    ? new StatedUnit(flow.group(), Dimension.FLOW, factor, "")
                    : new StatedUnit(flow.group(), Dimension.ANY, 1, "");
        });
    }

    private static String any(List<UnitFactor> terms) {
        return terms.stream().map(UnitFactor::spellings).collect(Collectors.joining("|"));
    }

    private static double size(List<UnitFactor> terms, String spelling) {
        return terms.stream()
                .filter(term -> spelling.matches("(?iu)_?(?:" + term.spellings() + ")"))
                .findFirst()
                .orElseThrow()
                .size();
    }
}
