package io.headrace.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.fault.InvalidInputException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Damages good files at random. Each must give a result or a refusal. {@code -Dfuzz=N} sets the number of cases. */
class FileFuzzTest {
    private static final int CASES = Integer.getInteger("fuzz", 3000);

    private static final List<String> PIECES = List.of(
            ("0|1|24|25|60|99|9999|0000|99999999999|1e308|-|+|−|.|,|;|\t|\n|\r|\n\n|\"|'|:|/| |T|Z|W|#|=|(|)|[|]|{|}|<|>|&|*|\\|\0"
                            + "|null|time|end|hour|year|week|unit|UTC|CET|UTC+14|PM|Jan|NA|2027-03-28 02:00|2027-10-31 02:00|00:00|24:00"
                            + "|P1M|P1D|PT0S|<tr>|</tr>|<td>|<table>|<caption>|&a|*a|<<: |!|\uD83D\uDE00")
                    .split("\\|"));

    private static final List<String> TEXTS = List.of(
            Samples.NORD_POOL,
            Samples.HTML,
            Samples.ENTSOE,
            Samples.ENERGINET,
            Samples.NVE,
            Samples.HYDAPI,
            Samples.SMHI,
            Samples.market(Samples.timeSeries("<curveType>A03</curveType>", "PT60M", 1, 8, 3, 4)),
            "year,week,p\n2027,43,1\n2027,44,2\n2027,45,3\n",
            "date;hour;p\n31.10.27;1;1\n31.10.27;2;\n31.10.27;24;2\n",
            "start,end,p\n2027-10-30,2027-10-31,1\n2027-11-01,2027-11-02,2\n",
            "Date\tp\n2027103100\t1\n2027103101\t2\n2027103103\t3\n2027103104\t3\n",
            "date\tp\n46691.0417\t1\n46691.0833\t2\n",
            "år;jan;feb;mar;apr;mai;jun;jul;aug;sep;okt;nov;des\n2027;1;2;3;4;5;6;7;8;9;10;11;12\n");

    private static final List<String> KEYS = Arrays.asList(
            null,
            null,
            "fill: linear",
            "fill: previous, max_gap: 9w",
            "stamps: end",
            "column: SYS",
            "zone: UTC",
            "dates: month-first",
            "time_column: end");

    private static final String STUDY = Folder.HEAD + """
            market: {price: {2027-01-11T00:00: 4, 2027-01-11T01:00+01:00: 5}, load: [1, 2]}
            reservoirs:
              - &lake {name: 'NO', max_volume: 4, start_volume: 1, inflow: {file: f, fill: linear}}
              - {<<: *lake, name: 1}
            """;

    private final Random random = new Random(1);
    private int results;
    private int refusals;

    @Test
    void damagedSeriesFiles() {
        for (int i = 0; i < CASES; i++) {
            String text = damaged(TEXTS.get(i % TEXTS.size()));
            byte[] bytes = text.getBytes(random.nextInt(8) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
            read(random.nextInt(8) == 0 ? flipped(bytes) : bytes, text);
        }
        assertBothOutcomes();
    }

    @Test
    void damagedWorkbooks() {
        for (int i = 0; i < CASES / 6; i++) {
            Map<String, String> parts =
                    Samples.workbookParts("", "P", WorkbookTest.rows(46691, "<c r='D5'><v>2</v></c>"));
            String part = new ArrayList<>(parts.keySet()).get(Math.max(0, random.nextInt(parts.size() + 4) - 4));
            if (i % 3 > 0) {
                parts.put(part, damaged(parts.get(part)));
            }
            read(i % 3 > 0 ? Samples.zip(parts) : flipped(Samples.zip(parts)), "case " + i + ": " + parts.get(part));
        }
        assertBothOutcomes();
    }

    @Test
    void damagedStudies() {
        Folder folder = new Folder().with("f", "time,p\n2027-01-11T00:00,1\n2027-01-11T01:00,2\n");
        for (int i = 0; i < CASES / 3; i++) {
            String text = damaged(STUDY);
            attempt(() -> folder.study(text), text);
        }
        assertBothOutcomes();
    }

    private void read(byte[] bytes, String shown) {
        String keys = KEYS.get(random.nextInt(KEYS.size()));
        Download file = new Download(bytes).with(keys);
        attempt(() -> file.hours(Samples.AUTUMN, 2), keys + "\n" + shown);
        attempt(file::history, keys + "\n" + shown);
        attempt(() -> file.inspect(Map.of()), shown);
    }

    private void attempt(Runnable reading, String input) {
        try {
            reading.run();
            results++;
        } catch (InvalidInputException e) {
            assertThat(e.faults())
                    .as(input)
                    .isNotEmpty()
                    .allMatch(fault -> !fault.location().file().isEmpty()
                            && !fault.remedy().isEmpty());
            refusals++;
        } catch (RuntimeException e) {
            throw new AssertionError("Neither a result nor a refusal for:\n" + input, e);
        }
    }

    private void assertBothOutcomes() {
        assertThat(Math.min(results, refusals)).isGreaterThan((results + refusals) / 50);
    }

    private String damaged(String good) {
        StringBuilder text = new StringBuilder(good);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 3 : 50));
            switch (random.nextInt(5)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
                case 2 -> text.setCharAt(from, (char) ('0' + random.nextInt(10)));
                default -> text.replace(from, to, PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return text.toString();
    }

    private byte[] flipped(byte[] bytes) {
        if (bytes.length > 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        return bytes;
    }
}
