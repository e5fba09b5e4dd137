package io.headrace.api.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What made a run's results, beside its input files.
 *
 * @param providers the reader, the steps' providers, those that they called, the solvers and the writers
 * @param seeds by step id, the value of each parameter named "seed", defaults included, by its path among the keys
 */
public record Provenance(List<Origin> providers, Map<String, Map<String, Integer>> seeds) {
    public static final Provenance UNKNOWN = new Provenance(List.of(), Map.of());

    public Provenance {
        providers = List.copyOf(providers);
        seeds = Collections.unmodifiableMap(new LinkedHashMap<>(seeds));
    }

    /**
     * Where a provider came from.
     *
     * @param sha256 of its jar if that was deployed, else empty
     * @param libraries the version of each Headrace library that its code is made with, by name
     */
    public record Origin(String name, String version, String bundle, String sha256, Map<String, String> libraries) {
        public Origin {
            libraries = Collections.unmodifiableMap(new TreeMap<>(libraries));
        }

        public Origin(String name, String version, String bundle, String sha256) {
            this(name, version, bundle, sha256, Map.of());
        }
    }
}
