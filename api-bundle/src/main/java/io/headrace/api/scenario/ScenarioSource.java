package io.headrace.api.scenario;

import io.headrace.api.result.Product;
import org.osgi.annotation.versioning.ConsumerType;

/** A fitted model from which a later step can draw fresh paths. Thread-safe. */
@ConsumerType
public interface ScenarioSource extends Product {
    /**
     * Draws equally likely paths. Path i depends only on the source, the stream and i, not on the count.
     *
     * @param stream different streams are independent of each other; stream 0 holds the generator's own paths
     */
    ScenarioTree sample(long stream, int count);
}
