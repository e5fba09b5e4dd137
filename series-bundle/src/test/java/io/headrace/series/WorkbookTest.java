package io.headrace.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String START = "2027-01-11T00:00+01:00";
    private static final String HEADINGS = "<row r='3'><c r='B3' t='s'><v>0</v></c><c r='D3' t='s'><v>1</v></c></row>";

    /** 11 January 2027 is day 46398 from 1900, and day 44936 from 1904. */
    static String rows(int day, String secondValue) {
        return HEADINGS
                + "<row r='4'><c r='B4' s='1'><v>%s</v></c><c r='D4' s='3'><v>1.234</v></c></row>".formatted(day)
                + "<row r='5'><c r='B5' s='1'><f>B4+1/24</f><v>%s.041666660</v></c>%s</row>"
                        .formatted(day, secondValue);
    }

    private static Download book(String properties, String... sheets) {
        return new Download(Samples.zip(Samples.workbookParts(properties, sheets)));
    }

    @Test
    void aNumberCellIsNeverAmbiguousAndATextCellMayHaveADecimalComma() {
        String text = "<c r='D5' t='inlineStr'><is><t>2,5</t></is></c>";
        assertThat(book("", "Notes", "", "Prices", rows(46398, text))
                        .with("column: price")
                        .hours(START, 2))
                .containsExactly(1.234, 2.5);
    }

    @Test
    void daysMayCountFrom1904() {
        assertThat(book("<workbookPr date1904='true'/>", "Prices", rows(44936, "<c r='D5'><v>2</v></c>"))
                        .hours(START, 2))
                .containsExactly(1.234, 2);
    }

    @Test
    void theDateAndTheTimeOfDayMayStandApart() {
        String row = "<row><c t='d'><v>2027-01-11T00:00:00</v></c><c s='2'><v>%s</v></c><c><v>%s</v></c></row>";
        String rows = "<row><c/><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>" + row.formatted(0, 5)
                + row.formatted(1 / 24.0, 6);
        assertThat(book("", "Prices", rows).hours(START, 2)).containsExactly(5, 6);
    }

    @Test
    void oneOfSeveralSheetsMustBeChosen() {
        Download book =
                book("", "Low", rows(46398, "<c r='D5'><v>2</v></c>"), "High", rows(46398, "<c r='D5'><v>3</v></c>"));
        assertThat(book.refusal(START, 2)).contains("Set 'sheet' to one of: Low, High.");
        assertThat(book.with("sheet: Hgh").refusal(START, 2)).contains("Did you mean 'High'?");
        assertThat(book.with("sheet: high").hours(START, 2)).containsExactly(1.234, 3);
    }

    @Test
    void anErrorOrAFormulaWithoutAValueIsNotFilled() {
        assertThat(book("", "P", rows(46398, "<c r='D5' t='e'><v>#DIV/0!</v></c>"))
                        .with("fill: previous")
                        .refusal(START, 2))
                .contains("f:5:", "#DIV/0!");
        assertThat(book("", "P", rows(46398, "<c r='D5'><f>D4*2</f><v/></c>"))
                        .with("fill: previous")
                        .refusal(START, 2))
                .contains("f:5:", "formulas get values");
    }

    @Test
    void readsWhatAnotherLibraryWrote() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(0, 0, "Tid");
            sheet.value(0, 1, "Pris");
            for (int hour = 0; hour < 3; hour++) {
                sheet.value(hour + 1, 0, LocalDateTime.of(2027, 1, 11, hour, 0));
                sheet.style(hour + 1, 0).format("dd.MM.yyyy H:mm").set();
                sheet.value(hour + 1, 1, hour - 0.5);
            }
        }
        assertThat(new Download(bytes.toByteArray()).hours(START, 3)).containsExactly(-0.5, 0.5, 1.5);
    }

    @Test
    void otherBinaryFilesAreNamedForWhatTheyAre() {
        byte[] whole = Samples.zip(Samples.workbookParts("", "P", rows(46398, "")));
        assertThat(new Download(Arrays.copyOf(whole, whole.length / 2)).refusal(START, 1))
                .contains("damaged or cut short");
        assertThat(book("", "P", rows(46398, "<c r='D5' t='s'><v>7</v></c>")).refusal(START, 1))
                .contains("damaged");
        assertThat(new Download(Samples.zip(Map.of("a.csv", "x"))).refusal(START, 1))
                .contains("no .xlsx workbook");
        assertThat(new Download(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}).refusal(START, 1))
                .contains("old binary format");
    }

    @Test
    void unformattedDaysCountFrom1904Too() {
        String rows = rows(44936, "<c r='D5'><v>2</v></c>").replace(" s='1'", "");

        assertThat(book("<workbookPr date1904='1'/>", "Prices", rows).hours(START, 2))
                .containsExactly(1.234, 2);
    }

    @Test
    void formulasThatAllStoreZeroCountOnlyIfTheyWereCalculated() {
        String row = "<row><c t='d'><v>2027-01-11T0%s:00:00</v></c><c><f>7*6</f><v>0</v></c></row>";
        String rows = "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>" + row.formatted(0) + row.formatted(1);

        assertThat(book("<calcPr fullCalcOnLoad='1'/>", "P", rows).refusal(START, 2))
                .contains("=7*6", "formulas get values");
        assertThat(book("<calcPr calcId='1'/>", "P", rows).hours(START, 2)).containsExactly(0, 0);
    }
}
