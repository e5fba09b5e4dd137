package io.headrace.io.text;

import io.headrace.api.parameter.Dimension;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds a price per unit of energy in a text, in any currency. */
final class PriceUnits {
    private static final String HUNDREDTHS =
            "øre|öre|ore|oere|c|ct|cts|cents?|snt|p|pence|rp\\.?|rappen|gr|paise|sen|¢|c€|€c|€ct|ct€|eurocents?|eurc|ceur";
    private static final String PRICE_WORDS = "price|prices|pris|priser|preis|prix|precio|prezzo|hinta|cena";
    private static final Pattern HUNDREDTH = Pattern.compile("(?iu)" + HUNDREDTHS);
    private static final Pattern MONEY = Pattern.compile(
            "(?iu)" + HUNDREDTHS + "|\\p{L}*(?:" + PRICE_WORDS + ")|kr|euros?|yen|currency|.*\\p{Sc}.*");

    /** Whatever stands before a stroke is money. Before a mere space or underscore it must be known as such. */
    private static final Pattern PER_ENERGY = Pattern.compile("(?u)([^\\s\\d/_,;:()\\[\\]]{1,20}?)"
            + "(\\)? ?/ ?|[ _]?(?i:per|pro|par|por|pr\\.?)[ _]?|[ _])(?i:([kMG])W[·.]?h)(?!\\p{L})");

    private static final Pattern LAST_CODE =
            Pattern.compile("(?:(?<!\\p{L})|(?<=\\p{Ll})(?=\\p{Lu})|(?i:(?<=price|pris)))(\\p{Alpha}{3})\\W?$");

    /** Other codes are also words, such as ALL and TOP, so they count only in a rate. */
    private static final Set<String> USUAL_CODES =
            Set.of("EUR NOK SEK DKK GBP USD CHF PLN BRL JPY AUD CAD NZD CZK HUF RON INR ISK".split(" "));

    private PriceUnits() {}

    /** The first such rate. */
    static Optional<StatedUnit> in(String text) {
        return PER_ENERGY
                .matcher(text)
                .results()
                .filter(rate -> rate.group(2).length() > 1 || rate.group(2).equals("/") || isMoney(rate.group(1)))
                .findFirst()
                .map(PriceUnits::unit);
    }

    /** A currency at the end of a text, which is taken to be per MWh. */
    static Optional<StatedUnit> currencyEnding(String text) {
        return LAST_CODE
                .matcher(text)
                .results()
                .map(code -> code.group(1))
                .filter(code -> USUAL_CODES.contains(code.toUpperCase(Locale.ROOT)))
                .findFirst()
                .map(code -> new StatedUnit(code, Dimension.PRICE, 1, code.toUpperCase(Locale.ROOT)));
    }

    private static boolean isMoney(String word) {
        return MONEY.matcher(word).matches() || currencyEnding(word).isPresent() || isCode(word);
    }

    private static boolean isCode(String word) {
        return word.length() == 3
                && Currency.getAvailableCurrencies().stream()
                        .anyMatch(currency -> currency.getCurrencyCode().equals(word));
    }

    private static StatedUnit unit(MatchResult rate) {
        String money = rate.group(1);
        double perMwh =
                switch (rate.group(3).toUpperCase(Locale.ROOT)) {
                    case "K" -> 1000;
                    case "G" -> 1e-3;
                    default -> 1;
                };
        String code = money.matches("(?iu)€|euros?")
                ? "EUR"
                : currencyEnding(money).map(StatedUnit::currency).orElseGet(() -> isCode(money) ? money : "");
        return new StatedUnit(
                rate.group(), Dimension.PRICE, HUNDREDTH.matcher(money).matches() ? perMwh / 100 : perMwh, code);
    }
}
