package io.headrace.series.sheet;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.document.EncodedText;
import io.headrace.io.document.FileLimit;
import io.headrace.io.document.SourcePosition;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The XML parts of a zip archive, which are never unpacked beyond the size that it declares. */
final class ZipParts implements AutoCloseable {
    private final SourcePosition origin;
    private final ZipFile zip;
    private final Map<String, ZipEntry> parts = new HashMap<>();
    private long unpacked;

    ZipParts(Path file, byte[] content) {
        origin = new SourcePosition(file, 0);
        zip = open(content);
        try {
            long size = 0;
            for (ZipEntry entry : zip.stream().toList()) {
                FileLimit.UNPACKED_BYTES.check(entry.getSize(), origin);
                size += Math.max(0, entry.getSize());
                FileLimit.UNPACKED_BYTES.check(size, origin);
                parts.put(entry.getName().replace('\\', '/').toLowerCase(Locale.ROOT), entry);
            }
        } catch (InvalidInputException | IllegalArgumentException e) {
            close();
            throw e instanceof InvalidInputException refusal ? refusal : damaged();
        }
    }

    Optional<XmlWalker> part(String name) {
        return Optional.ofNullable(parts.get(name.toLowerCase(Locale.ROOT))).map(entry -> {
            EncodedText text = EncodedText.of(origin.file(), unpack(entry));
            text.scan(new TagCount(origin, "<ro", "<c "));
            return new XmlWalker(origin.file(), text.reader());
        });
    }

    InvalidInputException damaged() {
        return origin.refuse("The workbook is damaged or cut short.", "Download or save it again.");
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] unpack(ZipEntry entry) {
        unpacked += Math.max(0, entry.getSize());
        FileLimit.UNPACKED_BYTES.check(unpacked, origin);
        byte[] content = new byte[(int) Math.max(0, entry.getSize())];
        try (InputStream stream = zip.getInputStream(entry)) {
            int length = stream.readNBytes(content, 0, content.length);
            CRC32 checksum = new CRC32();
            checksum.update(content);
            if (length < content.length || checksum.getValue() != entry.getCrc()) {
                throw damaged();
            }
            return content;
        } catch (IOException e) {
            throw damaged();
        }
    }

    /** Only ZipFile reads an archive's directory, where the true sizes stand, and it needs a file. */
    private ZipFile open(byte[] content) {
        try {
            Path copy = Files.createTempFile("headrace", ".zip");
            try {
                return opened(Files.write(copy, content));
            } catch (IOException | InvalidInputException e) {
                Files.deleteIfExists(copy);
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ZipFile opened(Path copy) {
        try {
            return new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
        } catch (IOException | IllegalArgumentException e) {
            throw damaged();
        }
    }
}
