package io.headrace.api.fault;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** No plan meets every limit. The command line lists the breaches and exits with 3. */
public final class InfeasibleException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Breach[] breaches;

    /** Takes what the plan that comes closest still breaks. */
    public InfeasibleException(List<Breach> breaches) {
        super(describe(breaches));
        this.breaches = breaches.toArray(Breach[]::new);
    }

    /** What the plan that comes closest still misses, step by step. */
    public List<Breach> breaches() {
        return List.of(breaches);
    }

    /** One line for each limit, however many steps it is missed in. */
    private static String describe(List<Breach> breaches) {
        Map<List<String>, List<Breach>> byLimit = new LinkedHashMap<>();
        breaches.stream().sorted(Comparator.comparingInt(Breach::step)).forEach(breach -> byLimit.computeIfAbsent(
                        List.of(breach.object(), breach.limit()), key -> new ArrayList<>())
                .add(breach));
        StringBuilder text = new StringBuilder("No plan meets every limit. In the plan that comes closest:");
        for (List<Breach> same : byLimit.values()) {
            text.append("\n  ").append(same.get(0));
            if (same.size() > 1) {
                Breach worst = Collections.max(same, Comparator.comparingDouble(Breach::amount));
                text.append(", and %s up to step %s, by at most %s %s"
                        .formatted(
                                same.size() == 2 ? "once more" : same.size() - 1 + " more times",
                                same.get(same.size() - 1).step() + 1,
                                Numbers.brief(worst.amount()),
                                worst.unit()));
            }
        }
        return text.toString();
    }
}
