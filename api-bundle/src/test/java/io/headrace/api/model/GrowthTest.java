package io.headrace.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What lets the model grow. These tests find a record's parts by reflection, so they also hold for parts that are added later. */
class GrowthTest {
    private static Stream<Object> within(Object value) {
        Stream<?> parts = value instanceof Collection<?> items
                ? items.stream()
                : value instanceof Map<?, ?> map
                        ? map.values().stream()
                        : value instanceof Record
                                ? Stream.of(value.getClass().getRecordComponents())
                                        .map(part -> call(part.getAccessor(), value))
                                : Stream.empty();
        return Stream.concat(Stream.of(value), parts.filter(Objects::nonNull).flatMap(GrowthTest::within));
    }

    private static Object call(Method method, Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static Stream<Object> records() {
        return Stream.concat(within(Rivers.everything()), Stream.of(new Member("1", Series.of(2))))
                .filter(value -> value instanceof Record && !(value instanceof Limit.Term))
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("records")
    void aCopyThroughItsBuilderLosesNothingAndEveryPartCanBeSet(Object record) throws Exception {
        Object builder = call(record.getClass().getMethod("toBuilder"), record);
        Method build = builder.getClass().getMethod("build");
        assertThat(call(build, builder)).isEqualTo(record);
        for (RecordComponent part : record.getClass().getRecordComponents()) {
            call(
                    builder.getClass().getMethod(part.getName(), part.getType()),
                    builder,
                    call(part.getAccessor(), record));
        }
        assertThat(call(build, builder)).isEqualTo(record);
    }

    @Test
    void everyListOfTheWatercourseIsAKindOfObject() {
        assertThat(Stream.of(ObjectKind.values())
                        .map(kind -> kind.name().replace("_", "").toLowerCase(Locale.ROOT) + "s"))
                .containsExactlyElementsOf(Stream.of(Watercourse.class.getRecordComponents())
                        .map(part -> part.getName().toLowerCase(Locale.ROOT))
                        .toList());
    }

    @Test
    void everySeriesOfTheStepsIsMappedAndNoOther() {
        Series old = Series.of(1, 2);
        Watercourse whole = Rivers.everything();
        Watercourse part = whole.withSeries(series -> Series.of(series.at(1)));
        assertThat(within(part).filter(old::equals))
                .as("what is left, which is the hours of the six spreads")
                .hasSize(6);
        assertThat(part.withSeries(series -> old)).isEqualTo(whole);
    }

    @Test
    void everyOutletCanBeDried() {
        Watercourse dry = Rivers.everything().withDryOutlets();
        assertThat(within(dry).filter(Reach.class::isInstance).map(Reach.class::cast))
                .hasSize(6)
                .allMatch(reach -> reach.pastFlow() == 0 && reach.history() == null && reach.spread() != null);
    }

    @Test
    void aProviderOfAnEarlierReleaseIsRefusedWhatCameLater() {
        assertThat(Feature.refusals("'old'", Feature.RELEASE_0_1, Rivers.everything(), Location.NOWHERE))
                .extracting(Fault::problem)
                .contains("'old' cannot honour the spill_only_when_full of reservoir 'Upper'.")
                .hasSize(19);
        assertThat(Feature.refusals("'new'", Feature.RELEASE_0_2, Rivers.everything(), Location.NOWHERE))
                .extracting(Fault::problem)
                .containsExactly(
                        "'new' cannot honour the position of area 'A'.",
                        "'new' cannot honour the min_per_unit of reserve 'Up'.",
                        "'new' cannot honour the price of reserve 'Up'.",
                        "'new' cannot honour the two directions of reserve 'Up'.",
                        "'new' cannot honour the marginal_loss of plant 'Units'.",
                        "'new' cannot honour the marginal_loss of plant 'Curve'.",
                        "'new' cannot honour the marginal_loss of pump 'Lift'.",
                        "'new' cannot honour the renewable 'Gas'.",
                        "'new' cannot honour the min_flow_or_inflow of 'Ramp'.",
                        "'new' cannot honour the per_unit of reserve 'Up'.",
                        "'new' cannot honour the pump units of reserve 'Up'.",
                        "'new' cannot honour the reserve_limits of reserve 'Up'.",
                        "'new' cannot honour the units' droop cost of reserve 'Up'.",
                        "'new' cannot honour the rise_cost and fall_cost of reserve 'Up'.",
                        "'new' cannot honour the total 'Band'.",
                        "'new' cannot honour the gate of tunnel 'Tunnel'.",
                        "'new' cannot honour the contract 'Smelter'.",
                        "'new' cannot honour the zones of unit 'G1'.");
    }
}
