package io.headrace.api.study;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Writing that a crash cannot leave half done. */
public final class SafeFiles {
    private SafeFiles() {}

    /** Replaces a file in one move, once the content is on the disk. Where there are permissions, only the owner may read it. */
    public static void replace(Path file, byte[] content) throws IOException {
        moveIn(
                Files.createTempFile(
                        Objects.requireNonNull(file.toAbsolutePath().getParent()), ".", ".part"),
                file,
                content);
    }

    /** As {@link #replace}, with the permissions of any new file. The caller must be the file's only writer. */
    public static void replaceWithUsualPermissions(Path file, byte[] content) throws IOException {
        moveIn(file.resolveSibling(file.getFileName() + ".new"), file, content);
    }

    private static void moveIn(Path draft, Path file, byte[] content) throws IOException {
        try {
            flush(Files.write(draft, content));
            move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Puts a file's content on the disk. */
    public static void flush(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }

    /** Renames a file or a folder, and puts the new name on the disk. */
    public static void move(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        // Windows cannot open a folder, and needs no flush of one.
        if (to.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel folder =
                    FileChannel.open(Objects.requireNonNull(to.toAbsolutePath().getParent()))) {
                folder.force(true);
            }
        }
    }

    /** Deletes a folder with all that is in it, if it exists. Links are not followed. */
    public static void delete(Path folder) throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    /** The files in and below a folder, relative to it and with forward slashes. */
    public static List<String> list(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
                    .sorted()
                    .toList();
        }
    }
}
