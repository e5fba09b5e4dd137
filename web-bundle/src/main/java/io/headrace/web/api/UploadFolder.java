package io.headrace.web.api;

import io.headrace.web.http.HttpRefusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Writes uploaded files into one folder, as plain files under plain names, and within the limits. */
final class UploadFolder {
    static final int MOST_FILES = 1000;
    private static final long LARGEST_TOTAL = 256L << 20;
    private static final int LONGEST_NAME = 240;
    /** What some system takes for a separator, a drive, a device or the folder itself. */
    private static final Pattern NOT_PLAIN =
            Pattern.compile("(?is)|.*[\\p{Cc}\\\\:*?\"<>|].*|.*[. ]|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

    private final Path folder;
    private final List<String> names = new ArrayList<>();
    private long total;

    UploadFolder(Path folder) {
        this.folder = folder;
    }

    void add(String given, InputStream content) throws IOException {
        String name = plain(given);
        if (names.size() == MOST_FILES) {
            throw new HttpRefusal(413, "The study has more than " + MOST_FILES + " files.");
        }
        try (OutputStream out = create(name)) {
            byte[] buffer = new byte[1 << 16];
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                total += count;
                if (total > LARGEST_TOTAL) {
                    throw new HttpRefusal(
                            413, "The study's files are larger than " + (LARGEST_TOTAL >> 20) + " MB in all.");
                }
                out.write(buffer, 0, count);
            }
        }
        names.add(name);
    }

    static String plain(String given) {
        String name = given.replaceFirst("^\\./", "");
        if (name.getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME
                || Arrays.stream(name.split("/", -1)).anyMatch(NOT_PLAIN.asMatchPredicate())) {
            throw new HttpRefusal(
                    422,
                    "'%s' cannot be the name of a study's file. It must be a relative path of at most %s bytes with forward slashes, and without '..' or the signs \\ : * ? \" < > |."
                            .formatted(given, LONGEST_NAME));
        }
        return name;
    }

    private OutputStream create(String name) throws IOException {
        Path file = folder.resolve(name);
        if (Files.exists(file) || names.stream().anyMatch(other -> name.startsWith(other + "/"))) {
            throw new HttpRefusal(422, "The name '" + name + "' clashes with that of another file.");
        }
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
    }

    List<String> names() {
        return List.copyOf(names);
    }
}
