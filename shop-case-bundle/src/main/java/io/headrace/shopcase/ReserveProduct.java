package io.headrace.shopcase;

import io.headrace.api.model.Reserve;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** One of SHOP's eight reserve products. */
record ReserveProduct(Reserve.Kind kind, boolean up) {
    static final List<ReserveProduct> ALL = Stream.of(Reserve.Kind.values())
            .flatMap(kind -> Stream.of(new ReserveProduct(kind, true), new ReserveProduct(kind, false)))
            .toList();

    /** The product that an attribute names, or none if it names energy or nothing. */
    static Optional<ReserveProduct> named(CaseObject item, String attribute) {
        String name = item.text(attribute).orElse("energy").toLowerCase(Locale.ROOT);
        Optional<ReserveProduct> found =
                ALL.stream().filter(product -> product.key().equals(name)).findFirst();
        if (found.isEmpty() && !name.equals("energy")) {
            item.refuse(attribute);
        }
        return found;
    }

    String direction() {
        return up ? "up" : "down";
    }

    /** As attributes begin, such as {@code fcr_n_up}. */
    String key() {
        return kind.key() + "_" + direction();
    }

    /** Whether the unit's governor gives it, so that the droop limits it. */
    boolean isFcr() {
        return kind == Reserve.Kind.FCR_N || kind == Reserve.Kind.FCR_D;
    }
}
