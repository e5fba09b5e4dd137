package io.headrace.runtime;

import io.headrace.api.provider.Provider;
import io.headrace.runtime.framework.Installation;
import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.swap.Session;
import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** A Felix with the shipped bundles, for the length of a test class. */
abstract class ShippedProviders {
    private static Session session;
    static Catalog catalog;

    @BeforeAll
    static void start() throws IOException {
        session = Session.start(new Installation(Program.HOME), Optional.empty(), warning -> {});
        catalog = session.catalog();
    }

    @AfterAll
    static void stop() throws IOException {
        session.close();
    }

    static <P extends Provider> P named(Class<P> service, String name) {
        return catalog.all(service).stream()
                .filter(provider -> provider.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
