package io.headrace.cluster.worker;

/** A job needs code that this worker does not have. */
final class MissingBundleException extends Exception {
    private static final long serialVersionUID = 1;

    /** Takes a clause that begins with "it". */
    MissingBundleException(String reason) {
        super(reason);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
