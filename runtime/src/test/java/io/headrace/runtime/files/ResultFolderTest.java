package io.headrace.runtime.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private void publish(String text, String... names) throws IOException {
        new ResultFolder(folder, warnings::add).publish(staging -> {
            for (String name : names) {
                Files.createDirectories(staging.resolve(name).getParent());
                Files.writeString(staging.resolve(name), text);
            }
        });
    }

    @Test
    void removesItsOwnStaleFilesAndNoOthers() throws IOException {
        publish("old", "summary.json", "a/schedule.csv", "b/schedule.csv");
        Files.writeString(folder.resolve("a/notes.txt"), "mine");
        publish("new", "summary.json");
        assertThat(folder.resolve("summary.json")).hasContent("new");
        assertThat(folder.resolve("a/notes.txt")).hasContent("mine");
        assertThat(folder.resolve("a/schedule.csv")).doesNotExist();
        assertThat(folder.resolve("b")).doesNotExist();
        assertThat(warnings).isEmpty();
    }

    @Test
    void setsAsideWhatIsForeignOrEdited() throws IOException {
        Files.writeString(folder.resolve("report.html"), "mine");
        publish("old", "summary.json", "report.html");
        Files.writeString(folder.resolve("summary.json"), "edited");
        publish("new", "summary.json", "report.html");
        assertThat(folder.resolve("report.kept-1.html")).hasContent("mine");
        assertThat(folder.resolve("summary.kept-1.json")).hasContent("edited");
        assertThat(warnings).hasSize(2);
    }

    @Test
    void aFailedWriteLeavesTheEarlierResultsWhole() throws IOException {
        publish("old", "summary.json");
        assertThatThrownBy(() -> new ResultFolder(folder, warnings::add).publish(staging -> {
                    Files.writeString(staging.resolve("summary.json"), "half");
                    throw new IOException("The disk is full");
                }))
                .hasMessage(folder.resolve("summary.json") + ": The disk is full");
        assertThat(folder.resolve("summary.json")).hasContent("old");
    }

    @Test
    void refusesAFileAsItsFolderBeforeAnyWork() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "mine");
        assertThatThrownBy(() -> new ResultFolder(file, warnings::add))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("not a folder");
    }

    private Path earlier(int generation, String name) {
        return folder.resolve(".headrace/earlier/" + generation + "/" + name);
    }

    private void publishReading(String input, String text, String... names) throws IOException {
        try (ResultFolder.Claim claim = new ResultFolder(folder, warnings::add)
                .claim(List.of(folder.resolve(input).toString()))) {
            claim.publish(staging -> {
                for (String name : names) {
                    Files.createDirectories(staging.resolve(name).getParent());
                    Files.writeString(staging.resolve(name), text);
                }
            });
        }
    }

    @Test
    void keepsTheLastGenerationAndTheLastFileOfEachName() throws IOException {
        publish("year", "summary.json", "sddp/cuts.json");
        publish("monday", "summary.json", "shop/schedule.csv");
        publish("tuesday", "summary.json", "shop/schedule.csv");
        publish("wednesday", "summary.json", "shop/schedule.csv");

        assertThat(earlier(1, "sddp/cuts.json")).hasContent("year");
        assertThat(earlier(2, "")).doesNotExist();
        assertThat(earlier(3, "shop/schedule.csv")).hasContent("tuesday");
    }

    @Test
    void neitherDeletesNorReplacesAnInput() throws IOException {
        publish("year", "summary.json", "sddp/cuts.json");

        publishReading("sddp/cuts.json", "day", "summary.json");
        publishReading("sddp/../sddp/cuts.json", "further", "summary.json", "sddp/cuts.json");

        assertThat(folder.resolve("sddp/cuts.json")).hasContent("year");
        assertThat(folder.resolve("sddp/cuts.new-1.json")).hasContent("further");
        assertThat(warnings).singleElement().asString().contains("is an input", "cuts.new-1.json");
    }

    @Test
    void aGenerationThatIsReadIsNotPruned() throws IOException {
        publish("one", "summary.json", "sddp/cuts.json");
        publish("two", "summary.json", "sddp/cuts.json");

        publishReading(".headrace/earlier/1/sddp/cuts.json", "three", "summary.json", "sddp/cuts.json");

        assertThat(earlier(1, "sddp/cuts.json")).hasContent("one");
    }

    @Test
    void refusesASecondRunAndLeavesNoFolderWithoutResults() throws IOException {
        Path out = folder.resolve("a/out");
        try (ResultFolder.Claim first = new ResultFolder(out, warnings::add).claim(List.of())) {
            assertThatThrownBy(() -> new ResultFolder(out, warnings::add).claim(List.of()))
                    .hasMessageContaining("another run");
            first.clearWork("sddp");
        }

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void clearsItsOwnCheckpointsAndNotThoseOfAnotherStudy() throws IOException {
        ResultFolder results = new ResultFolder(folder, warnings::add);
        Path other = Files.writeString(
                Files.createDirectories(results.work().resolve("s")).resolve("other"), "x");
        Files.setLastModifiedTime(other, FileTime.fromMillis(0));

        try (ResultFolder.Claim claim = results.claim(List.of())) {
            Files.writeString(other.resolveSibling("own"), "x");
            claim.clearWork("s");
        }

        assertThat(other).exists();
        assertThat(other.resolveSibling("own")).doesNotExist();
    }

    /** A kill is played by making the first of the five moves by hand. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void theNextRunFinishesAChangeThatWasKilled(int movesMade) throws IOException {
        publish("old", "summary.json", "a.csv");
        Path own = folder.resolve(".headrace");
        ResultChangeover killed = new ResultChangeover(folder, own, warnings::add);
        Files.writeString(Files.createDirectory(killed.staging()).resolve("summary.json"), "new");
        Files.writeString(killed.staging().resolve("a.csv"), "new");
        killed.begin(Set.of());
        Path displaced = Files.createDirectory(own.resolve("displaced"));
        List<Callable<Path>> moves = List.of(
                () -> Files.move(folder.resolve("summary.json"), displaced.resolve("summary.json")),
                () -> Files.move(folder.resolve("a.csv"), displaced.resolve("a.csv")),
                () -> Files.copy(own.resolve("pending"), own.resolve("files"), StandardCopyOption.REPLACE_EXISTING),
                () -> Files.move(killed.staging().resolve("a.csv"), folder.resolve("a.csv")),
                () -> Files.move(killed.staging().resolve("summary.json"), folder.resolve("summary.json")));
        assertThat(moves.subList(0, movesMade)).allSatisfy(Callable::call);

        new ResultFolder(folder, warnings::add).claim(List.of()).close();

        assertThat(List.of("summary.json", "a.csv")).allSatisfy(name -> {
            assertThat(folder.resolve(name)).hasContent("new");
            assertThat(earlier(1, name)).hasContent("old");
        });
    }
}
