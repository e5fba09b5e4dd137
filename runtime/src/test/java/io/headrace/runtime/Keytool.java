package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** The JDK's maker of keys. */
final class Keytool {
    private Keytool() {}

    /** Makes a store with a self-signed key for loopback, under the alias {@code node}. */
    static void selfSigned(Path store, String name, String password) throws Exception {
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/keytool").toString(),
                        "-genkeypair",
                        "-alias",
                        "node",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=" + name,
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-storepass",
                        password,
                        "-keystore",
                        store.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(keytool.waitFor()).isZero();
    }
}
