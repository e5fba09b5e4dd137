package io.headrace.shopcase;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A unit as an ASCII file names it: one of those of the {@link AttributeTable}, times a factor. */
record AsciiUnit(String base, BigDecimal factor) {
    private static final String CURRENCY = "^(NOK|KRONER|KR|EUR|EURO|SEK|DKK|CHF|USD|GBP)(?=$|/)";

    private static final Map<String, AsciiUnit> KNOWN = Map.ofEntries(
            known("M3/S", "m3/s", "1"),
            known("L/S", "m3/s", "0.001"),
            known("MM3", "Mm3", "1"),
            known("M3", "Mm3", "0.000001"),
            known("1000M3", "Mm3", "0.001"),
            known("METER", "m", "1"),
            known("M", "m", "1"),
            known("DELTA/METER", "m", "1"),
            known("CM", "m", "0.01"),
            known("MW", "MW", "1"),
            known("KW", "MW", "0.001"),
            known("GW", "MW", "1000"),
            known("MWH", "MWh", "1"),
            known("KWH", "MWh", "0.001"),
            known("GWH", "MWh", "1000"),
            known("%", "%", "1"),
            known("PERCENT", "%", "1"),
            known("H", "h", "1"),
            known("MONEY", "money", "1"),
            known("ORE", "money", "0.01"),
            known("ØRE", "money", "0.01"),
            known("CENT", "money", "0.01"));

    private static Map.Entry<String, AsciiUnit> known(String word, String base, String factor) {
        return Map.entry(word, new AsciiUnit(base, new BigDecimal(factor)));
    }

    /** Whether a word says nothing of the unit. */
    static boolean isNone(String word) {
        return word.isEmpty() || word.equalsIgnoreCase("NO_UNIT");
    }

    /** Takes old spellings too, such as M3SEC, NOK_MWH and NOK_H_M3_S. */
    static Optional<AsciiUnit> of(String word) {
        String text = word.toUpperCase(Locale.ROOT)
                .replace('_', '/')
                .replace("M3SEC", "M3/S")
                .replace("HOUR", "H")
                .replace("MM3H", "MM3/H")
                .replaceFirst(CURRENCY, "MONEY")
                .replace("/H/M3/S", "/M3/S/H");
        return parsed(text);
    }

    private static Optional<AsciiUnit> parsed(String text) {
        if (KNOWN.containsKey(text)) {
            return Optional.of(KNOWN.get(text));
        }
        if (text.endsWith("/H")) {
            return parsed(text.substring(0, text.length() - 2))
                    .map(unit -> new AsciiUnit(unit.base + "/h", unit.factor));
        }
        int slash = text.indexOf('/');
        return Optional.ofNullable(KNOWN.get(text.substring(0, Math.max(0, slash))))
                .filter(money -> money.base.equals("money"))
                .flatMap(money -> Optional.ofNullable(KNOWN.get(text.substring(slash + 1)))
                        .map(per -> new AsciiUnit(
                                "money/" + (per.base.contains("/") ? "(" + per.base + ")" : per.base),
                                money.factor.divide(per.factor))));
    }

    /** SHOP's files leave out what a rate is per, and what an amount of money is for. */
    boolean fits(String wanted) {
        String own = plain(base);
        String other = plain(wanted);
        return own.equals(other)
                || ((own.equals("money") || other.equals("money"))
                        && own.startsWith("money")
                        && other.startsWith("money"));
    }

    private static String plain(String unit) {
        return unit.replaceFirst("/h$", "").replace("money/MWh", "money/MW");
    }
}
