package io.headrace.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.Series;
import io.headrace.api.result.Column;
import io.headrace.api.result.Money;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmountFormatTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "-0.00001, 0",
        "100, 100",
        "119.99, 119.99",
        "0.05, 0.05",
        "999.996, 1_000",
        "-1234567.6, -1_234_568",
        "1e20, 100_000_000_000_000_000_000"
    })
    void aHeadlineIsGroupedAndHasNoTrailingZeros(double value, String shown) {
        assertThat(AmountFormat.headline(value)).isEqualTo(shown.replace('_', '\u202F'));
    }

    @Test
    void aColumnShowsAnOrdersPricesExactlyAndRoundsWhatASolverLeaves() {
        assertThat(AmountFormat.column(
                        new Column.Numeric("price", Series.of(119.995, -600, Double.NaN, 4000), Money.PER_MWH)))
                .containsExactly("119.995", "-600.000", "", "4\u202F000.000");
        assertThat(AmountFormat.column(new Column.Numeric("power", Series.of(100 / 3.0, -1e-7), "MW")))
                .containsExactly("33.333", "0.000");
    }
}
