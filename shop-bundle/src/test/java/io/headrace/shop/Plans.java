package io.headrace.shop;

import io.headrace.api.result.Product;
import io.headrace.testing.Harness;
import io.headrace.testing.Solved;

/** Runs studies through {@code shop}. */
final class Plans {
    private Plans() {}

    static Solved hours(int steps, String body) {
        return of(Solved.study(steps, body));
    }

    static Solved of(String study, Product... given) {
        return new Solved(new Harness(new Shop()).run(study, given));
    }
}
