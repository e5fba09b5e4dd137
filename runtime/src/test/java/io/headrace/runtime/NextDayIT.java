package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.StepResult;
import io.headrace.api.study.Study;
import io.headrace.runtime.pipeline.Delivery;
import io.headrace.runtime.pipeline.Pipeline;
import io.headrace.runtime.pipeline.StudyFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a study gets its start: from a level, a series, the clock, or the plan before it. */
class NextDayIT extends InProcessStudies {
    private static final String STUDY = """
            format: 1
            time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 1h, steps: 2}
            market: {price: 50}
            reservoirs:
              - {name: Lake, max_volume: 48, start_volume: 30, levels: [[0, 610], [19, 625], [48, 640]], end_value: 1000}
              - {name: 'no', max_volume: 5, start_volume: 1, end_value: 500}
            plants: [{name: 'Station: 1', from: Lake, to: 'no', delay: 90min, past_flow: 10, curve: [[0, 0], [50, 100]]}]
            pipeline: [{use: shop}]
            """;
    private static final String LATER = "time: {start: 2027-01-11T02:00}";

    private Pipeline load(String now, Object... parts) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Object part : parts) {
            files.add(part instanceof Path file ? file : write("part" + files.size() + ".yaml", part.toString()));
        }
        return Pipeline.load(files, new StudyFiles(catalog, Set.of()).at(Instant.parse(now)::atZone), catalog);
    }

    private Study study(Object... parts) throws IOException {
        return load("2027-01-01T00:00:00Z", parts).study();
    }

    private Watercourse river(Object... parts) throws IOException {
        return study(parts).pipeline().get(0).watercourse();
    }

    private Path stateOf(String step, Object... parts) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        new Delivery(catalog, List.of(), out, warning -> {})
                .run(load("2027-01-01T00:00:00Z", parts), 1, Cancellation.NEVER, line -> {});
        return out.resolve(step).resolve("state.yaml");
    }

    @Test
    void aStateStartsTheNextPlanWithItsVolumesAndItsWaterUnderWay() throws IOException {
        Path state = stateOf("shop", STUDY);
        StepResult next = steps(1, write("study.yaml", STUDY), write("later.yaml", LATER), state)
                .get(0)
                .result();

        // The plant runs at 50 throughout. Below it, 10 m3/s arrive for 1.5 hours, and 50 from then on.
        assertThat(numbers(next, "schedule", "Lake.volume")[1]).isCloseTo(30 - 4 * 50 * 0.0036, within(1e-9));
        assertThat(numbers(next, "schedule", "no.volume")[1])
                .isCloseTo(1 + (1.5 * 10 + 2.5 * 50) * 0.0036, within(1e-9));
        assertThat(study(STUDY, LATER, state).warnings()).isEmpty();
    }

    @Test
    void aReadingAfterTheStateWinsAndOneBeforeItDoesNot() throws IOException {
        Path state = stateOf("shop", STUDY);
        String reading = "reservoirs: [{name: Lake, start_level: 625}]";

        assertThat(river(STUDY, LATER, state, reading).reservoirs())
                .extracting(Reservoir::startVolume)
                .satisfiesExactly(lake -> assertThat(lake).isEqualTo(19), below -> assertThat(below)
                        .isCloseTo(1 + 40 * 0.0036, within(1e-9)));
        assertThat(river(STUDY, LATER, reading, state).reservoirs().get(0).startVolume())
                .isCloseTo(29.64, within(1e-9));
    }

    @Test
    void aStateThatTheStudyOverridesOrThatLacksSomethingIsWarnedOf() throws IOException {
        Path state = stateOf("shop", STUDY);

        assertThat(study(state, STUDY, LATER).warnings())
                .singleElement()
                .asString()
                .contains("before the study's own start of 'Lake', 'no'");
        assertThat(study(STUDY, LATER, state, "reservoirs: [{name: Lake, start_level: 625}]")
                        .warnings())
                .isEmpty();
        assertThat(study(STUDY, "state: {time: 2027-01-11, volumes: {Lake: 3, 'no': 1}}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("no water under way from 'Station: 1'");
    }

    @Test
    void aStepWithATimeOfItsOwnTakesAStateInItsInclude() throws IOException {
        Path state = stateOf("shop", STUDY);
        write("old.yaml", "reservoirs: [{name: Lake, start_volume: 7}]");
        Study own = study(
                STUDY,
                "pipeline: [{use: shop, time: {start: 2027-01-11T02:00, step: 1h, steps: 2}, include: ['" + state
                        + "']}]");

        assertThat(own.pipeline().get(0).watercourse().reservoirs().get(0).startVolume())
                .isCloseTo(29.64, within(1e-9));
        assertThat(own.warnings()).isEmpty();
        assertThat(study(STUDY, LATER, "pipeline: [{use: shop, include: old.yaml}]", state)
                        .warnings())
                .singleElement()
                .asString()
                .contains("A step's 'include' gives the start of 'Lake'");
    }

    @Test
    void aStateForAnotherTimeOrRiverIsRefused() throws IOException {
        Path state = stateOf("shop", STUDY);

        assertThatThrownBy(() -> study(STUDY, state))
                .hasMessageContaining(
                        "The state is for 2027-01-11T02:00+01:00, and the plan starts at 2027-01-11T00:00+01:00");
        assertThatThrownBy(() -> study(STUDY.replace("Lake", "Lac"), LATER, state))
                .hasMessageContaining("the state lacks that reservoir");
        assertThatThrownBy(() -> study(STUDY.replace("Station: 1", "Other"), LATER, state))
                .hasMessageContaining("Station: 1")
                .hasMessageContaining("state.yaml");
        assertThatThrownBy(() -> study(STUDY.replace("use: shop", "use: shop, state_at: 90min")))
                .hasMessageContaining("No step ends at 2027-01-11T01:30+01:00");
    }

    /** The step carry-over hands the state on in memory, so it is an independent way to the same start. */
    @Test
    void onTheRealRiverTheFileGivesTheStartThatCarryOverDoes() throws IOException {
        String river = Files.readString(Program.EXAMPLES.resolve("real-river.yaml"));
        String flat = "market: {price: {2027-01-11T00:00: 20, 2027-01-11T07:00: 80, 2027-01-11T12:00: 30}}\n";
        String later = "time: {start: 2027-01-11T09:00, step: 1h, steps: 4}";
        Path state = stateOf("shop", river, flat, "time: {step: 1h, steps: 14}\npipeline: [{use: shop, state_at: 9h}]");
        Watercourse carried = load(
                        "2027-01-01T00:00:00Z",
                        river,
                        flat,
                        "time: {step: 1h, steps: 14}\npipeline: [{use: shop}, {use: carry-over}, {id: again, use: shop, "
                                + later + "}]")
                .run(1, folder, Cancellation.NEVER, line -> {})
                .steps()
                .get(2)
                .definition()
                .watercourse();

        Watercourse read = river(river, flat, "time: {start: 2027-01-11T09:00}", "time: {step: 1h, steps: 4}", state);
        assertThat(read).isEqualTo(carried);
        assertThat(read.plants().get(0).units().get(0).duty().stateAge()).isEqualTo(Duration.ofHours(2));
    }

    @Test
    void onATreeTheStateIsTheExpectedOneWhereTheCommonPlanEnds() throws IOException {
        String tree = "pipeline: [{use: ensemble, inflow: {Lake: [[0, 0], [100, 0]]}}, {use: sharm, common_steps: 1}]";
        Path state = stateOf("sharm", STUDY, tree);

        assertThat(state).content().contains("their means");
        assertThat(river(STUDY, "time: {start: 2027-01-11T01:00}", state)
                        .reservoirs()
                        .get(0)
                        .startVolume())
                .isCloseTo(30, within(1e-9));
        assertThatThrownBy(() -> stateOf("sharm", STUDY, tree.replace("steps: 1", "steps: 1, state_at: 2h")))
                .hasMessageContaining("Raise 'common_steps' to 2");
    }

    @Test
    void startValuesComeFromAFileAtTheStart() throws IOException {
        write("gauge.csv", "time,level,flow\n2027-01-10 23:00,620,7\n2027-01-11 00:00,632.5,9\n");
        Watercourse river = river(
                STUDY,
                "reservoirs: [{name: Lake, start_level: gauge.csv#level}]\nplants: [{name: 'Station: 1', past_flow: gauge.csv#flow}]");

        assertThat(river.reservoirs().get(0).startVolume()).isCloseTo(19 + 29 / 2.0, within(1e-9));
        assertThat(river.plants().get(0).tailrace().pastFlow())
                .as("the flow before the start")
                .isEqualTo(7);
        assertThatThrownBy(() -> study(STUDY, LATER, "reservoirs: [{name: Lake, start_level: gauge.csv#level}]"))
                .hasMessageContaining("gauge.csv covers");

        write("weekly.csv", "time,level\n2027-01-01,620\n2027-01-08,621\n");
        assertThat(study(STUDY, "reservoirs: [{name: Lake, start_level: weekly.csv}]")
                        .warnings())
                .singleElement()
                .asString()
                .contains("more than a day before");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "reservoirs: [{name: Lake, start_level: 30}] | outside its levels of 610 to 640 m",
                "reservoirs: [{name: Lake, start_level: 640.1}] | outside its levels",
                "reservoirs: [{name: Lake, start_level: 620, start_volume: 3}] | has both",
                "reservoirs: [{name: 'no', start_level: 620}] | no 'levels'",
                "reservoirs: [{name: Lake, start_level: 620, levels: [[0, 620], [48, 620]]}] | flat",
                "pipeline: [{use: shop, state_at: 24}] | a duration after the start",
                "pipeline: [{use: shop, state_at: tomorrow}] | 'next midnight'",
                "currency: kroner | no currency 'kroner'",
                "time: {start: tomorrow morning} | A relative start is like",
                "time: {start: tomorrow, zone: null} | depends on the time zone"
            })
    void aCarelessStartIsRefused(String part, String message) {
        assertThatThrownBy(() -> study(STUDY, part))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "2027-01-10T23:30:00Z, tomorrow, 2027-01-12T00:00+01:00",
        "2027-03-28T08:00:00Z, Tomorrow at midnight, 2027-03-29T00:00+02:00",
        "2027-03-27T08:00:00Z, today+2d 06:00, 2027-03-29T06:00+02:00",
        "2027-01-11T08:00:00Z, next monday, 2027-01-18T00:00+01:00",
        "2027-10-31T00:20:00Z, next hour, 2027-10-31T02:00+01:00",
        "2027-01-11T08:45:00Z, next quarter, 2027-01-11T10:00+01:00"
    })
    void aRelativeStartCountsFromNowInTheStudysZone(String now, String start, String expected) throws IOException {
        Study study = load(now, STUDY, "time: {start: " + start + "}").study();

        assertThat(study.pipeline().get(0).time().stamp(0)).isEqualTo(expected);
        assertThat(study.now().toInstant()).isEqualTo(now);
    }

    @Test
    void theNextMidnightIsRightOnADayOf23Hours() throws IOException {
        assertThat(stateOf(
                        "shop",
                        STUDY,
                        "time: {start: 2027-03-28, steps: 30}\npipeline: [{use: shop, state_at: next midnight}]"))
                .content()
                .contains("time: 2027-03-29T00:00+02:00");
    }

    @Test
    void aWholeTimeStillReplacesTheEarlierOne() throws IOException {
        TimeGrid time = study(
                        STUDY.replace("steps: 2", "steps: 2, discount: 0.9"),
                        "time: {start: 2027-01-12T00:00Z, step: 1h, steps: 3}")
                .pipeline()
                .get(0)
                .time();

        assertThat(time.discount()).isEqualTo(1);
        assertThat(time.stamp(0)).isEqualTo("2027-01-12T00:00Z");
    }

    @Test
    void theCurrencyIsThatOfThePricesAndAnotherIsWarnedOf() throws IOException {
        write("prices.csv", "time,price (NOK/kWh)\n2027-01-11 00:00,0.5\n2027-01-11 01:00,0.6\n");
        String prices = "market: {price: {file: prices.csv, scale: 1000}}\n";

        assertThat(study(STUDY, prices).currency()).isEqualTo("NOK");
        assertThat(study(STUDY, prices, "currency: nok").warnings()).isEmpty();
        assertThat(study(STUDY, prices, "currency: EUR").warnings())
                .singleElement()
                .asString()
                .contains("prices are in NOK, and the study's currency is EUR");
        assertThat(study(STUDY, prices.replace("1000", "85")).currency())
                .as("after a rate of exchange")
                .isEmpty();
    }

    @Test
    void ordersAndBidsAreNotSentInAnotherCurrency() throws IOException {
        Path day = Program.EXAMPLES.resolve("trading-day/day.yaml");

        assertThatThrownBy(() -> stateOf("shop", STUDY, "currency: NOK\npipeline: [{use: shop}, {use: regulation}]"))
                .hasMessageContaining("mFRR bids are in EUR, and the study is in NOK");
        assertThatThrownBy(() -> steps(2, day, write("kroner.yaml", "currency: NOK")))
                .hasMessageContaining("orders in EUR, and the study is in NOK");
    }
}
