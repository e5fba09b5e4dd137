package io.headrace.series;

import static io.headrace.series.Samples.AUTUMN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileLimitsTest {
    @Test
    void tooManyRowsOrColumnsAreRefused() {
        assertThat(Download.of("t,p\n" + "1\n".repeat(10_000_000)).refusal(AUTUMN, 1))
                .contains("more than 10,000,000 rows");
        assertThat(Download.of("t" + ",p".repeat(100_000)).refusal(AUTUMN, 1)).contains("more than 100,000 columns");
        assertThat(Download.of("<table><tr>" + "<td colspan=1000>x".repeat(101)).refusal(AUTUMN, 1))
                .contains("more than 100,000 columns");
    }

    @Test
    void onePointCannotStandForEndlessRows() {
        assertThat(Download.of(Samples.market(Samples.timeSeries("", "PT0.001S", 1, 5)))
                        .refusal(AUTUMN, 1))
                .contains("more than 10,000,000 rows");
    }

    @Test
    void aSmallWorkbookCannotStandForEndlessCells() {
        String rows = "<row><c r='XFD1'><v>1</v></c></row>".repeat(1000);
        assertThat(new Download(Samples.zip(Samples.workbookParts("", "P", rows))).refusal(AUTUMN, 1))
                .contains("more than 10,000,000 skipped or merged cells");
    }

    @Test
    void deepNestingIsRefused() {
        assertThat(Download.of("[".repeat(100_000)).refusal(AUTUMN, 1)).contains("nested more than 50 deep");
        assertThat(Download.of("<?xml version='1.0'?>" + "<a>".repeat(100_000)).refusal(AUTUMN, 1))
                .contains("nested more than 50 deep");
    }

    @Test
    void aWorkbookIsUnpackedNoFurtherThanItDeclaresAndMayNotDeclareTooMuch() {
        assertThat(withFirstPartOfSize(300_000_001).refusal(AUTUMN, 1))
                .contains("more than 300,000,000 bytes when unpacked");
        assertThat(withFirstPartOfSize(10).refusal(AUTUMN, 1)).contains("damaged");
    }

    @Test
    void xmlResolvesNoEntity(@TempDir Path folder) throws IOException {
        Path price = Files.writeString(folder.resolve("price"), "77");
        String xml = Samples.market(Samples.timeSeries("", "PT60M", 1, 5))
                .replace("5.0", "&price;")
                .replace("?>", "?><!DOCTYPE x [<!ENTITY price SYSTEM '" + price.toUri() + "'>]>");
        assertThat(Download.of(xml).refusal(AUTUMN, 1)).contains("entities are never resolved");
    }

    /** The size stands 24 bytes into the part's record in the archive's directory. */
    private static Download withFirstPartOfSize(int size) {
        byte[] zip = Samples.zip(Samples.workbookParts("", "P", WorkbookTest.rows(46398, "")));
        int record = new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(record + 24, size);
        return new Download(zip);
    }
}
