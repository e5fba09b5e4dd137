package io.headrace.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HighsLibraryTest {
    @ParameterizedTest
    @CsvSource({
        "Linux,amd64,7f454c46",
        "Linux,aarch64,7f454c46",
        "Mac OS X,x86_64,cffaedfe",
        "Mac OS X,aarch64,cffaedfe",
        "Windows 11,amd64,4d5a"
    })
    void shipsALibraryOfTheRightKindForEachPlatform(String system, String architecture, String magic)
            throws IOException {
        try (InputStream in = HighsLibrary.class.getResourceAsStream(HighsLibrary.resourceFor(system, architecture))) {
            assertThat(HexFormat.of().formatHex(in.readNBytes(4))).startsWith(magic);
        }
    }

    @Test
    void namesAPlatformThatItLacks() {
        assertThatThrownBy(() -> HighsLibrary.resourceFor("Linux", "riscv64")).hasMessageContaining("Linux on riscv64");
    }

    @Test
    void unpacksOnceAndMendsADamagedCopy(@TempDir Path folder) throws IOException {
        LibraryCache cache = new LibraryCache(List.of(folder.resolve("cache")));
        byte[] content = {1, 2, 3};
        Path file = cache.unpack("library", content);
        Files.writeString(file, "damaged");

        assertThat(cache.unpack("library", content)).isEqualTo(file).hasBinaryContent(content);
        assertThat(file.getParent().toFile().list()).hasSize(1);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void passesOverAFolderThatOthersCanWrite(@TempDir Path folder) throws IOException {
        Path shared = Files.createDirectory(folder.resolve("shared"));
        Files.setPosixFilePermissions(shared, PosixFilePermissions.fromString("rwxrwxrwx"));

        Path file = new LibraryCache(List.of(shared, folder.resolve("own"))).unpack("library", new byte[] {1});

        assertThat(file).hasParent(folder.resolve("own"));
    }
}
