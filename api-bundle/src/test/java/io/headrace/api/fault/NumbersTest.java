package io.headrace.api.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "0.1, 7, 0.1",
        "-1234.56789, 7, -1234.568",
        "9.99999996, 7, 10",
        "999.96, 3, 1000",
        "1.005, 3, 1.01",
        "2.5, 1, 3",
        "0.000012345, 3, 0.0000123",
        "1234.5, 2, 1200",
        "0.30000000000000004, 12, 0.3"
    })
    void roundsAsOnPaper(double value, int digits, String text) {
        assertThat(Numbers.rounded(value, new MathContext(digits))).isEqualTo(text);
    }

    @Test
    void keepsToAnotherRoundingMode() {
        assertThat(Numbers.rounded(1.29, new MathContext(2, RoundingMode.DOWN))).isEqualTo("1.2");
    }

    @Test
    void agreesWithDecimalArithmetic() {
        Random random = new Random(1);
        for (int draw = 0; draw < 200_000; draw++) {
            MathContext digits = new MathContext(random.nextInt(16));
            // Short decimals are where the ties are.
            double value = draw % 2 == 0
                    ? random.nextGaussian() * Math.pow(10, random.nextInt(24) - 10)
                    : random.nextInt(100_000) / Math.pow(10, random.nextInt(12));
            if (value != Math.rint(value)) {
                assertThat(Numbers.rounded(value, digits))
                        .isEqualTo(BigDecimal.valueOf(value)
                                .round(digits)
                                .stripTrailingZeros()
                                .toPlainString());
            }
        }
    }
}
