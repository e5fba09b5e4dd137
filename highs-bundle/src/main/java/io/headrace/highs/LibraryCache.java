package io.headrace.highs;

import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Unpacks a native library once, by checksum, into a folder that only the user can write. A fresh copy for each
 * activation would stay mapped for the life of the process.
 */
final class LibraryCache {
    private final List<Path> folders;

    /** Takes the folders to try, best first. */
    LibraryCache(List<Path> folders) {
        this.folders = folders;
    }

    static LibraryCache forUser() {
        Stream<Path> caches = Stream.of(
                        System.getenv("XDG_CACHE_HOME"),
                        System.getenv("LOCALAPPDATA"),
                        System.getProperty("user.home") + "/.cache")
                .filter(Objects::nonNull)
                .map(Path::of)
                .filter(Path::isAbsolute)
                .map(cache -> cache.resolve("headrace-native"));
        Path temporary = Path.of(
                System.getProperty("java.io.tmpdir"),
                "headrace-native-" + System.getProperty("user.name").replaceAll("\\W", "_"));
        return new LibraryCache(
                Stream.concat(caches, Stream.of(temporary.toAbsolutePath())).toList());
    }

    Path unpack(String name, byte[] content) throws IOException {
        // The name only keeps versions apart, since a file is compared whole before it is used.
        CRC32 checksum = new CRC32();
        checksum.update(content);
        String hashedName = Long.toHexString(checksum.getValue()) + "-" + name;
        List<String> refusals = new ArrayList<>();
        for (Path folder : folders) {
            try {
                return unpackInto(folder, hashedName, content);
            } catch (IOException e) {
                refusals.add(e.toString());
            }
        }
        throw new IOException("no private folder could take the library: " + String.join("; ", refusals));
    }

    private static Path unpackInto(Path folder, String name, byte[] content) throws IOException {
        boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
        if (posix) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } else {
            Files.createDirectories(folder);
        }
        // The probe is surely ours, so its owner says who we are, even where the user has no name.
        Path probe = Files.createTempFile(folder, "probe", null);
        try {
            if (posix) {
                requirePrivate(folder, probe);
            }
            Path file = folder.resolve(name);
            if (!holds(file, content)) {
                publish(file, content);
            }
            return file;
        } finally {
            Files.deleteIfExists(probe);
        }
    }

    private static void publish(Path file, byte[] content) throws IOException {
        try {
            SafeFiles.replace(file, content);
        } catch (IOException e) {
            // Windows cannot replace the copy that another run has just unpacked and loaded.
            if (!holds(file, content)) {
                throw e;
            }
        }
    }

    private static boolean holds(Path file, byte[] content) throws IOException {
        return Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content);
    }

    private static void requirePrivate(Path folder, Path ours) throws IOException {
        PosixFileAttributes attributes =
                Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (!attributes.isDirectory()
                || !attributes.owner().equals(Files.getOwner(ours))
                || attributes.permissions().contains(PosixFilePermission.GROUP_WRITE)
                || attributes.permissions().contains(PosixFilePermission.OTHERS_WRITE)) {
            throw new IOException(folder + " can be written by other users");
        }
    }
}
