package io.headrace.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Watercourse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTextTest {
    private static final String LAKE = "reservoirs: [{name: %s, max_volume: 1, start_volume: 0, inflow: %s}]\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void aStudyMayHaveAnyUsualEncoding(String encoding) throws IOException {
        byte[] study = (Folder.HEAD + LAKE.formatted("Røssvatn–€", 1))
                .replace("\n", "\r\n")
                .getBytes(encoding);
        assertThat(new Folder()
                        .with("s.yaml", study)
                        .open("s.yaml")
                        .watercourse()
                        .reservoirs()
                        .get(0)
                        .name())
                .isEqualTo("Røssvatn–€");
    }

    @Test
    void aPageMayDeclareItsCodePage() throws IOException {
        String page = Samples.HTML
                .replace("<html>", "<html><meta charset=ISO-8859-13>")
                .replace("SYS", "Rīga");
        assertThat(new Download(page.getBytes("ISO-8859-13"))
                        .with("column: Rīga")
                        .hours(Samples.AUTUMN, 1))
                .containsExactly(9);
    }

    @Test
    void mixedEncodingsAreRefusedAtTheLine() {
        byte[] mixed = "t,Ã¸\n2027-01-11,1\nø".getBytes(StandardCharsets.ISO_8859_1);
        assertThat(new Download(mixed).refusal(Samples.AUTUMN, 1)).contains("f:3:", "mixes them");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NO", "1", "010", "1e3", "1.10", "on", "12:30", "2027-01-11", "0x1F", ".inf"})
    void aNameStaysAsItWasWritten(String name) {
        Watercourse river = new Folder()
                .study(Folder.HEAD
                        + LAKE.formatted(name, "−2.5")
                        + "areas: [{name: %1$s}]\nplants: [{name: P, from: %1$s, area: %1$s, curve: [[0, 0], [1, 1]]}]"
                                .formatted(name))
                .watercourse();
        assertThat(river.areas().get(0).name()).isEqualTo(name);
        assertThat(river.reservoirs().get(0).name()).isEqualTo(name);
        assertThat(river.reservoirs().get(0).inflow().at(0)).isEqualTo(-2.5);
    }

    @Test
    void anAccentMayBeComposedInOnePlaceAndDecomposedInAnother() {
        Watercourse river = new Folder()
                .with("more.yaml", "reservoirs: [{name: Bergnäs, min_end_volume: 0.5}]")
                .study(Folder.HEAD + "include: [more.yaml]\n" + LAKE.formatted("Bergna\u0308s", 1))
                .watercourse();
        assertThat(river.reservoirs()).map(Reservoir::name).containsExactly("Bergnäs");
    }
}
