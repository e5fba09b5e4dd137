package io.headrace.backtest.walk;

import io.headrace.api.study.SafeFiles;
import io.headrace.backtest.period.Remark;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Plan;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/**
 * The windows that one strategy has been through, in a file that only grows. Each record is its length, its CRC-32 and its bytes, so
 * one that a crash cut short is known and dropped. The first record holds the format and the study's fingerprint.
 */
final class Checkpoint {
    private static final int FORMAT = 1;

    private final Path file;
    private final byte[] heading;

    /** The name tells studies apart, so that a run of another one into the same folder leaves this file alone. */
    Checkpoint(Path folder, String strategy, String fingerprint) {
        file = folder.resolve(strategy + "-" + fingerprint.substring(0, 12) + ".checkpoint");
        heading = ("headrace backtest, format " + FORMAT + ", " + fingerprint).getBytes(StandardCharsets.UTF_8);
    }

    /** The records of the windows that are done. A file in another format is begun anew. */
    List<byte[]> open() throws IOException {
        ByteBuffer content = ByteBuffer.wrap(Files.exists(file) ? Files.readAllBytes(file) : new byte[0]);
        List<byte[]> records = new ArrayList<>();
        int sound = 0;
        while (content.remaining() >= 2 * Integer.BYTES) {
            int length = content.getInt();
            int checksum = content.getInt();
            if (length <= 0 || length > content.remaining()) {
                break;
            }
            byte[] bytes = new byte[length];
            content.get(bytes);
            if (checksum(bytes) != checksum) {
                break;
            }
            records.add(bytes);
            sound = content.position();
        }
        if (records.isEmpty() || !Arrays.equals(records.get(0), heading)) {

            Files.createDirectories(file.toAbsolutePath().getParent());
            SafeFiles.replace(file, framed(heading));
            return List.of();
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(sound);
        }
        // A run that ends clears away only the files that it has touched.
        Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        return records.subList(1, records.size());
    }

    void append(Settlement window) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        for (double[] row : window.numbers()) {
            for (double value : row) {
                out.writeDouble(value);
            }
        }
        for (Remark remark : window.remarks()) {
            for (String text : List.of(remark.kind().name(), remark.text(), remark.remedy())) {
                byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
                out.writeInt(encoded.length);
                out.write(encoded);
            }
        }
        Files.write(file, framed(bytes.toByteArray()), StandardOpenOption.APPEND);
    }

    /** One of the records of {@link #open}, given its window's problem. */
    static Settlement decode(byte[] bytes, PlanningProblem reality) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        List<Remark> remarks = new ArrayList<>();
        Settlement window = Settlement.of(reality, Plan.idle(reality), remarks);
        window.numbers().forEach(row -> Arrays.setAll(row, place -> in.getDouble()));
        while (in.hasRemaining()) {
            remarks.add(new Remark(Remark.Kind.valueOf(text(in)), text(in), text(in)));
        }
        return window;
    }

    private static String text(ByteBuffer in) {
        byte[] encoded = new byte[in.getInt()];
        in.get(encoded);
        return new String(encoded, StandardCharsets.UTF_8);
    }

    private static byte[] framed(byte[] bytes) {
        return ByteBuffer.allocate(2 * Integer.BYTES + bytes.length)
                .putInt(bytes.length)
                .putInt(checksum(bytes))
                .put(bytes)
                .array();
    }

    private static int checksum(byte[] bytes) {
        CRC32 sum = new CRC32();
        sum.update(bytes);
        return (int) sum.getValue();
    }
}
