package io.headrace.cluster.grid;

import org.apache.ignite.IgniteLogger;
import org.jspecify.annotations.Nullable;

/** Ignite's own log, which is shown only when asked for: the nodes say what matters in their own words. */
final class GridLog implements IgniteLogger {
    private static final boolean SHOWN = Boolean.getBoolean("headrace.cluster.log");

    @Override
    public IgniteLogger getLogger(Object category) {
        return this;
    }

    @Override
    public void trace(String message) {}

    @Override
    public void debug(String message) {}

    @Override
    public void info(String message) {
        error(message, null);
    }

    @Override
    public void warning(String message, @Nullable Throwable cause) {
        error(message, cause);
    }

    @Override
    public void error(String message, @Nullable Throwable cause) {
        if (SHOWN) {
            System.err.println("ignite: " + message + (cause == null ? "" : " " + IgniteNodes.root(cause)));
        }
    }

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public boolean isDebugEnabled() {
        return false;
    }

    @Override
    public boolean isInfoEnabled() {
        return SHOWN;
    }

    @Override
    public boolean isQuiet() {
        return false;
    }

    @Override
    public String fileName() {
        return "standard error";
    }
}
