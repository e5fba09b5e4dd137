package io.headrace.api.result;

/** Units of money. A step writes them without a currency, and whoever shows them puts the study's in. */
public final class Money {
    public static final String AMOUNT = "money";
    public static final String PER_MWH = "per MWh";
    public static final String PER_MM3 = "per Mm3";

    private Money() {}

    /**
     * A unit as people read it. {@link #AMOUNT} becomes the currency, and a unit that begins with "per " a rate in it.
     *
     * @param currency a code such as EUR, or empty if it is not known
     */
    public static String shown(String unit, String currency) {
        if (unit.equals(AMOUNT)) {
            return currency;
        }
        return unit.startsWith("per ") && !currency.isEmpty() ? currency + " " + unit : unit;
    }
}
