package io.headrace.runtime.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
                .hasMessage("The disk is full");
        assertThat(folder.resolve("summary.json")).hasContent("old");
    }

    @Test
    void refusesAFileAsItsFolderBeforeAnyWork() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "mine");
        assertThatThrownBy(() -> new ResultFolder(file, warnings::add))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("not a folder");
    }
}
