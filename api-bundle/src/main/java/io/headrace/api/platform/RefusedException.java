package io.headrace.api.platform;

/** The platform will not do what was asked, and has changed nothing. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Kind kind;

    /** Why a request is refused. */
    public enum Kind {
        /** What it names does not exist. */
        UNKNOWN,
        /** What it brings cannot be used. */
        UNUSABLE,
        /** It does not go with the present state. */
        CONFLICT
    }

    public RefusedException(Kind kind, String reason) {
        super(reason);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
