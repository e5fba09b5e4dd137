package io.headrace.backtest.period;

/** Something that the user should know of one window. */
public record Remark(Kind kind, String text, String remedy) {
    /** What it is about. Checkpoints store the names. */
    public enum Kind {
        /** The pipeline gave no plan. */
        FAILED,
        /** What was intended could not be done. */
        IMPOSSIBLE,
        /** What was done misses a hard limit. */
        BREACH,
        /** A step warned. */
        WARNING,
        /** The name and version of a provider that took part. */
        PROVIDER
    }

    public Remark(Kind kind, String text) {
        this(kind, text, "");
    }
}
