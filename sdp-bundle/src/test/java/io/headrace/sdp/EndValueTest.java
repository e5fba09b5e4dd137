package io.headrace.sdp;

import static io.headrace.sdp.Studies.certain;
import static io.headrace.sdp.Studies.run;
import static io.headrace.sdp.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.scenario.Lattice;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EndValueTest {
    private static final String CURVE = "curve: [[0, 0], [4, 4]]";
    private static final String LAKE = "max_volume: 4, start_volume: 0";
    private static final Instant START = ZonedDateTime.parse(Studies.START).toInstant();
    private static final OptionalDouble ANY = OptionalDouble.empty();

    private static WaterValues values(String study, Lattice lattice) {
        return run(study, lattice).product(WaterValues.class).orElseThrow();
    }

    private static double worth(WaterValues values, Instant time, OptionalDouble price, double volume) {
        return ((EndValue.PerReservoir) values.at(time, price)).valueOf("Lake").worthOf(volume);
    }

    @ParameterizedTest
    @CsvSource({"0, 9", "1000000, 5", "1250000, 4", "2000000, 1"})
    void isTakenAtItsDateAndInterpolatedWithinAStage(int seconds, double expected) {
        WaterValues values = values(study(2, "", LAKE + ", end_value: 1", CURVE, "levels: 5"), certain(9, 0, 5, 0));
        assertThat(worth(values, START.plusSeconds(seconds), ANY, 1)).isCloseTo(expected, within(1e-9));
    }

    @Test
    void thePricePicksTheState() {
        List<Lattice.Outcome> dry = List.of(Studies.inflow(1, 0));
        WaterValues values = values(
                study(2, "", LAKE, CURVE, "levels: 5"),
                new Lattice(
                        List.of(
                                new Lattice.Stage(
                                        List.of(Studies.price(1), Studies.price(3)),
                                        List.of(Series.of(0.25, 0.75)),
                                        dry),
                                new Lattice.Stage(
                                        List.of(Studies.price(10), Studies.price(30)),
                                        List.of(Series.of(1, 0), Series.of(0.5, 0.5)),
                                        dry)),
                        List.of()));
        Instant end = START.plusSeconds(1_000_000);

        assertThat(worth(values, end, OptionalDouble.of(1.9 * Studies.PRICE), 1))
                .isCloseTo(10, within(1e-9));
        assertThat(worth(values, end, OptionalDouble.of(2.1 * Studies.PRICE), 1))
                .isCloseTo(20, within(1e-9));
        assertThat(worth(values, end, ANY, 1)).isCloseTo(17.5, within(1e-9));
    }

    /** Only water above the threshold of 2 can be sold, so the values are 0, 0, 0, 6 and 12. */
    @Test
    void valuesThatAreNotConcaveGiveWayToTheirEnvelopeWithAWarning() {
        WaterValues values = values(study(1, "", LAKE, CURVE + ", release_threshold: 2", "levels: 5"), certain(6, 0));

        assertThat(worth(values, START, ANY, 2)).isCloseTo(6, within(1e-9));
        assertThat(values.notes(START, ANY))
                .anyMatch(note -> note.contains("envelope") && note.contains("by up to 6."));
        assertThat(values(study(1, "", LAKE, CURVE, ""), certain(6.1, 0)).notes(START, ANY))
                .noneMatch(note -> note.contains("envelope"));
    }

    @Test
    void aDateBeyondFiniteValuesIsRefused() {
        WaterValues values = values(study(1, "", LAKE, CURVE, ""), certain(6, 0));
        assertThatThrownBy(() -> values.at(START.plusSeconds(1_000_001), ANY))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cyclic: true");
    }

    /** A week's full release is the whole reservoir, and prices fall through the year: the first drop gets this week's. */
    @ParameterizedTest
    @ValueSource(strings = {"2027-01-15", "2035-01-15", "2020-01-15"})
    void aCycleOf52WeeksFollowsTheCalendar(String date) {
        String study = study(52, "", "max_volume: 2, start_volume: 0", CURVE, "levels: 3, cyclic: true")
                .replace("1000000s", "1w");
        Lattice lattice = certain(IntStream.range(0, 52)
                .boxed()
                .flatMapToDouble(week -> DoubleStream.of(100 - week, week == 50 ? 100 : 0))
                .toArray());

        assertThat(worth(values(study, lattice), Instant.parse(date + "T00:00:00Z"), ANY, 1))
                .isCloseTo(98, within(1e-6));
    }
}
