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

class TableWriterTest {
    @Test
    void namesStayTextAndNumbersStayNumbers(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("table.csv");
        CsvDialect.PLAIN.write(
                new Table(
                        "table",
                        "",
                        List.of(
                                new Column.Textual("=SUM(A1)", List.of("@x", "a;b", "say \"hi\", then")),
                                new Column.Numeric("Å.power", Series.of(-0.1 - 0.2, Double.NaN, 1e-7)))),
                file);
        assertThat(Files.readAllLines(file))
                .containsExactly("'=SUM(A1),Å.power", "'@x,-0.3", "\"a;b\",", "\"say \"\"hi\"\", then\",0.0000001");
    }
}
