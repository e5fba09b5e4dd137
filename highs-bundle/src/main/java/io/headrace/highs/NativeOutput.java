package io.headrace.highs;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/** HiGHS 1.12 prints a debug line in some mixed-integer solves, whatever its options say. */
final class NativeOutput {
    private NativeOutput() {}

    /** Points the C library's standard output at standard error. Java writes to the descriptor itself, and is not affected. */
    static void divert() {
        if (Platform.isLinux() || Platform.isMac()) {
            NativeLibrary process = NativeLibrary.getProcess();
            process.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout")
                    .setPointer(
                            0,
                            process.getGlobalVariableAddress(Platform.isMac() ? "__stderrp" : "stderr")
                                    .getPointer(0));
        }
    }
}
