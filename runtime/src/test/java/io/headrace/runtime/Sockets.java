package io.headrace.runtime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A process's sockets, from Linux's tables. */
final class Sockets {
    private static final String LISTEN = "0A";
    private static final String LOOPBACK = "(0000000000000000FFFF0000)?0100007F";

    private Sockets() {}

    /** Each TCP socket that listens and each UDP socket, as in "tcp 127.0.0.1:8480". */
    static List<String> listening(long pid) throws IOException {
        Set<String> own = new HashSet<>();
        try (Stream<Path> open = Files.list(Path.of("/proc/" + pid + "/fd"))) {
            for (Path descriptor : open.toList()) {
                try {
                    own.add(Files.readSymbolicLink(descriptor).toString());
                } catch (NoSuchFileException closed) {
                    continue;
                }
            }
        }
        List<String> found = new ArrayList<>();
        for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
            Path file = Path.of("/proc/net", table);
            for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
                String[] cells = line.strip().split("\\s+");
                if (own.contains("socket:[" + cells[9] + "]") && (table.startsWith("udp") || cells[3].equals(LISTEN))) {
                    String[] local = cells[1].split(":");
                    found.add("%s %s:%s"
                            .formatted(
                                    table.substring(0, 3),
                                    local[0].matches(LOOPBACK) ? "127.0.0.1" : local[0],
                                    Integer.parseInt(local[1], 16)));
                }
            }
        }
        return found;
    }
}
