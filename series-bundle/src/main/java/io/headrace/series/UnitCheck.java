package io.headrace.series;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.study.SeriesReader;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.StatedUnit;
import io.headrace.io.text.WrittenTime;
import io.headrace.series.table.ColumnHeadings;
import io.headrace.series.table.StatedUnits;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Holds the units that a study's files state against those that its keys need. Nothing is converted unasked. */
final class UnitCheck {
    private static final double SAME_SCALE = 1e-4;

    /** The first price in a stated currency that the study takes as it is. */
    private SeriesReader.@Nullable StatedCurrency firstPrice;

    Optional<SeriesReader.StatedCurrency> currency() {
        return Optional.ofNullable(firstPrice);
    }

    void check(RowSelection selection, int column, Dimension measure, SeriesSource source, FaultCollector faults) {
        List<StatedUnit> stated = measure == Dimension.ANY
                ? List.of()
                : StatedUnits.of(selection.table(), column, selection.rows(), measure);
        if (stated.isEmpty() || (stated.size() > 1 && source.keys().has(SeriesKeys.SCALE))) {
            return;
        } else if (stated.size() > 1) {
            refuseUndecided(selection, column, stated);
            return;
        }
        StatedUnit unit = stated.get(0);
        Timeline timeline = selection.timeline(faults);
        boolean sameKind = unit.measure() == measure
                || (measure == Dimension.POWER && unit.text().equalsIgnoreCase("MWh") && isHourly(timeline));
        boolean scaled = source.keys().has(SeriesKeys.SCALE);
        SourcePosition origin = selection.table().headings().origin();
        String problem = "The unit of '%s' is %s, but %s needs %s."
                .formatted(selection.table().headings().name(column), unit.text(), source.namedAt(), measure.unit());
        boolean scaledToUnit = Math.abs(source.keys().get(SeriesKeys.SCALE) / unit.factor() - 1) <= SAME_SCALE;
        // Any other scale may be a rate of exchange.
        if (sameKind && scaledToUnit && !unit.currency().isEmpty()) {
            checkCurrency(new SeriesReader.StatedCurrency(unit.currency(), source.namedAt()), faults);
        }
        if (sameKind && unit.factor() == 1) {
            return;
        } else if (!scaled) {
            throw origin.refuse(
                    problem, sameKind ? "Set 'scale' to " + factor(unit) + "." : otherKindRemedy(unit, measure));
        } else if (sameKind && !scaledToUnit) {
            faults.warn(origin.fault(problem, "Check that its 'scale' includes the factor " + factor(unit) + "."));
        }
    }

    private static String otherKindRemedy(StatedUnit unit, Dimension needed) {
        return needed == Dimension.PRICE && unit.text().equalsIgnoreCase("kWh")
                ? "If it is money per kWh, set 'scale' to 1000, or for hundredths to 10. Otherwise name another column."
                : "Name another column, or convert this one with 'scale'.";
    }

    /** Several currencies need no scale, so they leave nothing to decide. */
    private static void refuseUndecided(RowSelection selection, int column, List<StatedUnit> stated) {
        if (stated.stream().anyMatch(unit -> unit.factor() != 1 || unit.measure() == Dimension.ANY)) {
            ColumnHeadings headings = selection.table().headings();
            throw headings.origin()
                    .refuse(
                            "The unit of '%s' is ambiguous: the file speaks of %s."
                                    .formatted(
                                            headings.name(column),
                                            stated.stream()
                                                    .map(StatedUnit::text)
                                                    .collect(Collectors.joining(" and "))),
                            "Set 'scale' to the factor of the right one"
                                    + stated.stream()
                                            .filter(unit -> unit.measure() != Dimension.ANY)
                                            .map(unit -> ", " + factor(unit) + " for " + unit.text())
                                            .collect(Collectors.joining())
                                    + ".");
        }
    }

    static String factor(StatedUnit unit) {
        return Numbers.rounded(unit.factor(), new MathContext(12));
    }

    private void checkCurrency(SeriesReader.StatedCurrency price, FaultCollector faults) {
        if (firstPrice == null) {
            firstPrice = price;
        } else if (!firstPrice.code().equals(price.code())) {
            faults.warn(new Fault(
                    price.namedAt(),
                    "These prices are in %s, and those at %s in %s."
                            .formatted(price.code(), firstPrice.namedAt(), firstPrice.code()),
                    "Convert one with 'scale', since a study has one currency."));
        }
    }

    private static boolean isHourly(Timeline timeline) {
        for (int i = 0; i < timeline.size(); i++) {
            if (timeline.end(i) - timeline.start(i) != WrittenTime.HOUR) {
                return false;
            }
        }
        return true;
    }
}
