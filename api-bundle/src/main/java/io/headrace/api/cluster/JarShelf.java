package io.headrace.api.cluster;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The jars that a worker has on hand, with the versions that newer ones have replaced. Thread-safe. */
@ProviderType
public interface JarShelf {
    /** Starts a bundle if need be, and keeps it loaded until the loan is closed. Empty if it is not on hand. */
    Optional<Loan> borrow(String bundle, String version, String sha256);

    /** Keeps a bundle loaded. */
    @ProviderType
    interface Loan extends AutoCloseable {
        @Override
        void close();
    }
}
