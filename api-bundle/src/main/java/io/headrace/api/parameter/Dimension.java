package io.headrace.api.parameter;

/** What a series measures, so that a file which states another unit can be refused. Later releases may add more. */
public enum Dimension {
    /** Any unit will do. */
    ANY("any unit"),
    PRICE("money per MWh"),
    FLOW("m3/s"),
    VOLUME("Mm3"),
    POWER("MW"),
    LEVEL("m");

    private final String unit;

    Dimension(String unit) {
        this.unit = unit;
    }

    /** The unit in which a study has it. */
    public String unit() {
        return unit;
    }
}
