package io.headrace.io.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.Series;
import io.headrace.api.result.Column;
import io.headrace.api.result.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecimalCommaTest {
    @Test
    void onlyNumbersGetTheCommaAndNamesStayText(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("table.csv");
        CsvDialect.DECIMAL_COMMA.write(
                new Table(
                        "table",
                        "",
                        List.of(
                                new Column.Textual("=SUM(A1)", List.of("-x", "a;b", "c,=1")),
                                new Column.Numeric("Å.power", Series.of(-1234.5, Double.NaN, 1e-7)))),
                file);
        assertThat(Files.readString(file))
                .isEqualTo("\uFEFF'=SUM(A1);Å.power\r\n'-x;-1234,5\r\n\"a;b\";\r\n\"c,=1\";0,0000001\r\n");
    }
}
