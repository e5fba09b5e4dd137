package io.headrace.sddp;

import static io.headrace.sddp.Studies.LAKE;
import static io.headrace.sddp.Studies.PLANT;
import static io.headrace.sddp.Studies.WEATHER;
import static io.headrace.sddp.Studies.cuts;
import static io.headrace.sddp.Studies.harness;
import static io.headrace.sddp.Studies.inWeather;
import static io.headrace.sddp.Studies.objective;
import static io.headrace.sddp.Studies.run;
import static io.headrace.sddp.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.testing.Harness;
import io.headrace.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedCutsTest {
    private static final String SHORT = inWeather("{use: sddp, iterations: 8, paths: 2, checkpoint: 1s}");

    @TempDir
    private Path folder;

    private Path saved(String study) throws IOException {
        return Harness.save(run(study), "cuts", Files.createTempDirectory(folder, "saved"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"single", "multi"})
    void loadingAndSavingLosesNothing(String kind) throws IOException {
        String study = study(4, LAKE + ", min_end_volume: 6", PLANT, WEATHER, "{use: sddp, %s}");
        Path file = saved(study.formatted("risk: {weight: 0.3}, cuts: " + kind));
        assertThat(cuts(run(study.formatted("file: '" + file + "'")), folder))
                .isEqualTo(Files.readString(file))
                .contains("Lake.volume", "feasibility_cuts");
    }

    @Test
    void cutsForAnotherWatercourseAreRefused() throws IOException {
        String loading = inWeather("{use: sddp, file: '" + saved(SHORT) + "'}");
        assertThatThrownBy(() -> run(loading.replace("max_volume: 12", "max_volume: 13")))
                .hasMessageContaining(
                        "they have a reservoir 'Lake' of 12 Mm3, where the study has a reservoir 'Lake' of 13 Mm3");
        assertThatThrownBy(() -> run(loading.replace("name: Plant", "name: Other")))
                .hasMessageContaining("another watercourse");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format\": 3 | \"format\": 4 | format 4",
                "Lake.volume | Pond.volume | has slopes for [Pond.volume]",
                "\"outlook\": 2 | \"outlook\": 9 | outlook is missing"
            })
    void aDamagedOrNewerFileIsRefused(String sound, String damaged, String reason) throws IOException {
        Path file = saved(SHORT);
        Files.writeString(file, Files.readString(file).replace(sound, damaged));
        assertThatThrownBy(() -> run(inWeather("{use: sddp, file: '" + file + "'}")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void trainingGoesOnFromAnotherStartButNotOnOtherData() throws IOException {
        String more = inWeather("{use: sddp, iterations: 60, continue_from: '" + saved(SHORT) + "'}");
        StepResult result = run(more);
        assertThat(Tables.column(result, "log", "bound")[0]).isLessThanOrEqualTo(objective(SHORT) + 1e-9);
        assertThat(objective(more.replace("start_volume: 5.2", "start_volume: 2")))
                .isCloseTo(
                        objective(
                                inWeather("{use: sdp, levels: 1201}").replace("start_volume: 5.2", "start_volume: 2")),
                        within(1e-6));
        assertThatThrownBy(() -> run(more.replace("12.6", "22.6"))).hasMessageContaining("trained on other data");
    }

    @Test
    void theWorkersDoNotChangeABit() throws IOException {
        assertThat(cuts(harness().withWorkers(3).run(SHORT), folder)).isEqualTo(cuts(run(SHORT), folder));
    }

    @Test
    void anInterruptedRunKeepsItsCutsAndResumesToTheSameEnd() throws IOException {
        StepResult stopped =
                harness().withWorkFolder(folder).interruptedAfter(3).run(SHORT);
        Harness again = harness().withWorkFolder(folder);
        StepResult resumed = again.run(SHORT);

        assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(stopped.figure("objective")).isCloseTo(Tables.column(resumed, "log", "bound")[2], within(1e-9));
        assertThat(again.messages().get(0)).contains("resumes from the checkpoint after iteration 3");
        assertThat(cuts(resumed, folder)).isEqualTo(cuts(run(SHORT), folder));
    }

    @Test
    void aCheckpointThatDoesNotFitIsNamedAndLeftAside() throws IOException {
        harness().withWorkFolder(folder).interruptedAfter(3).run(SHORT.replace("12.6", "22.6"));
        StepResult afterAnother = harness().withWorkFolder(folder).run(SHORT);
        Files.writeString(folder.resolve("training.checkpoint"), "cut off in the middle");
        StepResult afterDamage = harness().withWorkFolder(folder).run(SHORT);

        assertThat(afterAnother.notes()).anyMatch(note -> note.contains("another study"));
        assertThat(afterDamage.notes()).anyMatch(note -> note.contains("damaged"));
        assertThat(List.of(cuts(afterAnother, folder), cuts(afterDamage, folder)))
                .containsOnly(cuts(run(SHORT), folder));
    }
}
