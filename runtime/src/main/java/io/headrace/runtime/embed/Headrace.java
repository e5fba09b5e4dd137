package io.headrace.runtime.embed;

import io.headrace.runtime.framework.Installation;
import io.headrace.runtime.swap.Session;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The platform inside another program, which needs only an installation's {@code lib/runtime.jar} on its class path.
 * Thread-safe: several studies may run at once.
 */
public final class Headrace implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Headrace.class.getName());

    private final Session session;

    private Headrace(Path installation, Optional<Path> bundles) throws IOException {
        session = Session.start(
                new Installation(installation), bundles, warning -> LOG.log(System.Logger.Level.WARNING, warning));
    }

    /** Starts the bundles of the installation that this class is from. A jar that is left out is logged as a warning. */
    public static Headrace start() throws IOException {
        return new Headrace(Installation.current().home(), Optional.empty());
    }

    /** Also starts the jars of a folder, as {@code --bundles} does. */
    public static Headrace start(Path bundles) throws IOException {
        return new Headrace(Installation.current().home(), Optional.of(bundles));
    }

    /** Begins a study from some files, merged in order, or from nothing. */
    public Composition study(Path... files) {
        return new Composition(session.catalog(), List.of(files));
    }

    @Override
    public void close() throws IOException {
        session.close();
    }
}
