package io.headrace.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.History;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FillTest {
    private static final String START = "2027-01-11T00:00Z";

    /** A value for each hour, where _ leaves the row out. */
    private static Download hourly(String values) {
        StringBuilder text = new StringBuilder("time,p\n");
        String[] cells = values.split(",", -1);
        IntStream.range(0, cells.length)
                .filter(hour -> !cells[hour].equals("_"))
                .forEach(hour -> text.append("2027-01-11T0" + hour + ":00Z," + cells[hour] + "\n"));
        return Download.of(text.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,10,,,40,50", "0,10,_,_,40,50", "0,10,NA,-9999,40,50", "0,10,,_,40,50"})
    void fillsEmptyCellsAndMissingRowsAlikeAndSaysSo(String values) {
        Download file = hourly(values);
        assertThat(file.with("fill: previous, max_gap: 2h").hours(START, 5)).containsExactly(0, 10, 10, 10, 40);
        assertThat(file.with("fill: linear").hours(START, 5))
                .containsExactly(new double[] {0, 10, 20, 30, 40}, within(1e-12));
        assertThat(file.warnings())
                .singleElement()
                .asString()
                .contains("from 2027-01-11T03:00+01:00 to 2027-01-11T05:00+01:00 is filled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,10,,,40,50", "0,10,_,_,40,50"})
    void aGapIsMeasuredAndFilledWholeWhenTheHorizonHoldsOnlyAPart(String values) {
        assertThat(hourly(values).with("fill: linear").hours("2027-01-11T03:00Z", 1))
                .containsExactly(new double[] {30}, within(1e-12));
        assertThat(hourly(values).with("fill: linear, max_gap: 1h").refusal("2027-01-11T02:00Z", 1))
                .contains("too long to fill", "'max_gap' to 2h");
    }

    @Test
    void withoutALimitThreeRowsAreFilledAndFourAreNot() {
        assertThat(hourly("1,,,,5").with("fill: previous").hours(START, 5)).containsExactly(1, 1, 1, 1, 5);
        assertThat(hourly("1,,,,,6").with("fill: previous").refusal(START, 5)).contains("f:3:", "too long");
    }

    @Test
    void nothingIsMadeUpBeyondTheValuesOrInPlaceOfAFaultyOne() {
        assertThat(hourly(",2,3").with("fill: previous").refusal(START, 3)).contains("No value comes before it");
        assertThat(hourly("1,2,").with("fill: linear").refusal(START, 3)).contains("No value comes after it");
        assertThat(hourly("1,2").with("fill: previous").refusal(START, 3)).contains("covers");
        assertThat(hourly("1,2x,3").with("fill: previous").refusal(START, 3)).contains("no usable number");
        assertThat(hourly("1,2,3").with("max_gap: 1h").refusal(START, 3)).contains("no effect without 'fill'");
    }

    @Test
    void aGapOutsideTheHorizonIsNeitherFilledNorReported() {
        Download file = hourly("1,2,,x,5").with("fill: previous");
        assertThat(file.hours(START, 2)).containsExactly(1, 2);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aHistoryKeepsTheGapsThatAreTooLong() {
        Download file = hourly("1,,3,,,6").with("fill: previous, max_gap: 1h");
        History history = file.history();
        assertThat(IntStream.range(0, 6).mapToObj(history::valueOf))
                .containsExactly(1.0, 1.0, 3.0, Double.NaN, Double.NaN, 6.0);
        assertThat(file.warnings()).hasSize(1);
    }
}
