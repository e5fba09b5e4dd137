package io.headrace.highs;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import io.headrace.api.fault.StepFailedException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds this platform's HiGHS in the bundle, and loads it. */
final class HighsLibrary {
    private static final int LAZY_AND_LOCAL_ON_LINUX = 0x1;
    private static final int LAZY_AND_LOCAL_ON_MAC = 0x1 | 0x4;

    private HighsLibrary() {}

    static NativeLibrary load(Map<String, ?> options) {
        String resource = resourceFor(System.getProperty("os.name"), System.getProperty("os.arch"));
        try (InputStream in = HighsLibrary.class.getResourceAsStream(resource)) {
            byte[] content = Objects.requireNonNull(in, resource).readAllBytes();
            Path file = LibraryCache.forUser().unpack(resource.substring(resource.lastIndexOf('/') + 1), content);
            // The library's run path has empty entries, which would find its dependencies in the current folder.
            List<NativeLibrary> dependencies = Platform.isLinux()
                    ? Stream.of("libgcc_s.so.1", "libm.so.6", "libpthread.so.0", "libstdc++.so.6")
                            .map(NativeLibrary::getInstance)
                            .toList()
                    : List.of();
            try {
                return NativeLibrary.getInstance(file.toString(), withOwnSymbols(options));
            } finally {
                Reference.reachabilityFence(dependencies);
            }
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new StepFailedException(
                    "HiGHS could not be loaded. It needs the C++ runtime (libstdc++, or on Windows the Visual C++ Redistributable) and a cache folder from which programs may run, which XDG_CACHE_HOME can name. The cause: "
                            + e.getMessage(),
                    e);
        }
    }

    /** JNA's default is RTLD_GLOBAL, under which a later version of the library would call into an earlier one. */
    private static Map<String, ?> withOwnSymbols(Map<String, ?> options) {
        Map<String, Object> all = new HashMap<>(options);
        if (!Platform.isWindows()) {
            all.put(Library.OPTION_OPEN_FLAGS, Platform.isMac() ? LAZY_AND_LOCAL_ON_MAC : LAZY_AND_LOCAL_ON_LINUX);
        }
        return all;
    }

    static String resourceFor(String system, String architecture) {
        String processor =
                switch (architecture) {
                    case "amd64", "x86_64" -> "x86-64";
                    case "aarch64", "arm64" -> "aarch64";
                    default -> "";
                };
        if (system.startsWith("Linux") && !processor.isEmpty()) {
            return "/native/linux-" + processor + "/libhighs.so.1";
        }
        if (system.startsWith("Mac") && !processor.isEmpty()) {
            return "/native/darwin-" + processor + "/libhighs.1.dylib";
        }
        if (system.startsWith("Windows") && processor.equals("x86-64")) {
            return "/native/win32-x86-64/highs.dll";
        }
        throw new StepFailedException("HiGHS is not shipped for " + system + " on " + architecture
                + ". It runs on Linux and macOS (x86-64, aarch64) and on Windows (x86-64).");
    }
}
