package io.headrace.runtime.swap;

/** Why a jar is not loaded, in a sentence for the operator. */
final class JarRejectedException extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean passing;

    JarRejectedException(String reason) {
        this(reason, false);
    }

    /** Takes no cause and no trace, since those would keep the jar's classes alive. */
    JarRejectedException(String reason, boolean passing) {
        super(reason, null, false, false);
        this.passing = passing;
    }

    String reason() {
        return String.valueOf(getMessage());
    }

    /** Whether the coming or going of another jar may cure it. */
    boolean isPassing() {
        return passing;
    }

    /** The same reason, as that of a whole set for one of its jars. */
    JarRejectedException of(String member) {
        return new JarRejectedException(
                "None of its jars is deployed, because of " + member + ". " + reason(), passing);
    }
}
