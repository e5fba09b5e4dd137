package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class CarelessUseIT {
    private static final String STUDY = """
            format: 1
            time: {start: 2027-01-11T00:00Z, step: 1w, steps: %s}
            market: {price: 36}
            reservoirs:
              - {name: Lake, max_volume: 100, start_volume: 50, inflow: 9, end_value: 9000}
              - {name: Pond, max_volume: 1, start_volume: 0, inflow: 0, end_value: 0}
            plants: [{name: Mill, from: Lake, to: Pond, delay: 0h, curve: [[0, 0], [20, 20]]}]
            pipeline: [%s]
            """;
    private static final String LATTICE = "{use: markov, stages: [{}, {}, {}, {}]}, ";
    private static final String ENDLESS = LATTICE + "{use: sddp, iterations: 100000000, checkpoint: 1s}";

    @TempDir
    private Path folder;

    private Path study(String name, String pipeline) throws IOException {
        return Files.writeString(folder.resolve(name), STUDY.formatted(4, pipeline));
    }

    private String succeeding(Object... arguments) throws Exception {
        Program.Ended ended = Program.call(folder, arguments);
        assertThat(ended.code()).as(ended.err()).isZero();
        return ended.err();
    }

    @Test
    void trainedCutsOutliveThePlansThatReadThemAndAnyOtherStudy() throws Exception {
        succeeding("run", study("year.yaml", LATTICE + "{id: year, use: sddp}"));
        byte[] cuts = Files.readAllBytes(folder.resolve("out/year/cuts.json"));
        Path day = study("day.yaml", "{use: sddp, file: out/year/cuts.json}, {use: shop}");

        succeeding("run", day);
        succeeding("run", day);
        assertThat(folder.resolve("out/year/cuts.json")).hasBinaryContent(cuts);

        String said = succeeding("run", study("other.yaml", "{use: shop}"));
        assertThat(said).contains("kept in out/.headrace/earlier/3");
        assertThat(folder.resolve("out/.headrace/earlier/3/year/cuts.json")).hasBinaryContent(cuts);
    }

    @Test
    void aSecondRunIsRefusedAndAnotherStudyLeavesTheCheckpoint() throws Exception {
        Path other = study("other.yaml", LATTICE + "{use: sddp}");
        Path endless = study("long.yaml", ENDLESS);
        Program first = Program.start(Program.HOME, folder, "run", endless);
        first.saidUpTo("sddp: ");

        Program.Ended second = Program.call(folder, "run", other);
        first.stopAfter("sddp: iteration").end();

        assertThat(second.code()).isEqualTo(2);
        assertThat(second.err()).contains("another run is using that folder");
        assertThat(succeeding("run", other)).contains("It is kept as");
        assertThat(Program.start(Program.HOME, folder, "run", endless)
                        .stopAfter("sddp: iteration")
                        .end()
                        .err())
                .contains("resumes from the checkpoint");
    }

    /** A limit on the size of files fails a write as a full disk does. */
    @Test
    void aFailedWriteNamesItsFileAndLeavesNothingInTheWay() throws Exception {
        Program.Ended failed = Program.startAfter("ulimit -f 1", folder, "init").end();

        assertThat(failed.code()).isEqualTo(1);
        assertThat(failed.err()).contains("study.yaml: ");
        assertThat(succeeding("init")).contains("Wrote study.yaml");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "unset LC_ALL; export LANG=C",
                "unset LC_ALL; export LANG=xx_XX.UTF-8",
                "export HEADRACE_JAVA_OPTIONS='-Duser.language=ar -Duser.country=EG'",
                "export HEADRACE_JAVA_OPTIONS=-Duser.language=fa"
            })
    void runsInAnyLocale(String setting) throws Exception {
        study("plain.yaml", "{use: shop}");
        String named = "name=$(printf '\\303\\230vre.yaml'); cp plain.yaml \"$name\"; set -- run \"$name\"; ";

        Program program = Program.startAfter(named + setting, folder);

        assertThat(program.summary().get("title").asText()).isEqualTo("Øvre");
        assertThat(Program.startAfter("rm ./*vre.yaml", folder, "--version")
                        .end()
                        .code())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200000 | 0h     | {use: shop}                                                                 | 200000 steps need about
            4      | 0h     | MARKOV {use: sddp}, {use: simulate, samples: 100000, schedules: 100000}     | fewer 'schedules'
            4      | 10000w | MARKOV {use: sddp}                                                          | lasts 10000 stages
            """)
    void whatCannotFitIsRefusedBeforeAnyStep(int steps, String delay, String pipeline, String said) throws Exception {
        Path study = Files.writeString(
                folder.resolve("large.yaml"),
                STUDY.formatted(steps, pipeline.replace("MARKOV", LATTICE)).replace("0h", delay));

        Program.Ended ended = Program.startAfter("export HEADRACE_JAVA_OPTIONS=-Xmx300m", folder, "validate", study)
                .end();

        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).contains(said);
    }

    /** Its study is a pipe that no one writes to, so it never gets to hear the first signal. */
    @Test
    void aSecondSignalEndsItAtOnce() throws Exception {
        Program program = Program.startAfter("mkfifo deaf.yaml", folder, "run", "deaf.yaml");
        while (!Files.exists(folder.resolve("deaf.yaml"))) {
            Thread.sleep(10);
        }

        try (OutputStream pipe = Files.newOutputStream(folder.resolve("deaf.yaml"))) {
            pipe.flush();
            while (ProcessHandle.of(program.pid()).map(ProcessHandle::destroy).orElse(false)) {
                Thread.sleep(200);
            }
        }

        assertThat(program.end().code()).isEqualTo(143);
        assertThat(program.said()).contains("Ended at once.");
    }

    @Test
    void aStepThatItsTimeLimitLeavesWithoutAResultNamesTheKey() throws Exception {
        Path study = study("short.yaml", LATTICE + "{use: sdp, levels: 100000, time_limit: 0.001}");
        Files.writeString(
                study,
                Files.readString(study).replace("to: Pond, delay: 0h, ", "").replaceAll(".*name: Pond.*\n", ""));

        Program.Ended ended = Program.call(folder, "run", study);

        assertThat(ended.code()).isEqualTo(1);
        assertThat(ended.err()).contains("Step 'sdp' failed.", "Raise its 'time_limit'.");
    }
}
