package io.headrace.runtime.swap;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** A server's folder, locked for as long as this is open. The system lifts the lock when the process dies. */
public final class Home implements AutoCloseable {
    private final Path folder;
    private final FileChannel lock;

    private Home(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    public static Home open(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InvalidInputException(Location.NOWHERE, folder + " is not a folder.", "Choose another --home.");
        }
        // Whoever can write into the deploy folder can run code as the server.
        boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
        Files.createDirectories(
                folder.resolve("deploy"),
                posix
                        ? new FileAttribute<?>[] {
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))
                        }
                        : new FileAttribute<?>[0]);
        FileChannel lock =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new StepFailedException(
                    "Another server is already running on the home " + folder + ". Stop it, or choose another --home.");
        }
        return new Home(folder.toRealPath(), lock);
    }

    public Path folder() {
        return folder;
    }

    public Path deploy() {
        return folder.resolve("deploy");
    }

    public Path state() {
        return folder.resolve("platform");
    }

    /** An empty folder for Felix, where what a killed server left does not pile up. */
    public Path freshCache() throws IOException {
        Path cache = folder.resolve("cache");
        SafeFiles.delete(cache);
        return Files.createDirectory(cache);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
