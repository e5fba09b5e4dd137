package io.headrace.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only the checks: nothing here opens a socket. */
class ClusterFileTest {
    private static void assertRefused(Parameters file, String message) {
        assertThatThrownBy(() -> ClusterFile.layout(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theDefaultIsLoopback() {
        assertThat(ClusterFile.layout(Parameters.NONE).machines())
                .singleElement()
                .matches(InetAddress::isLoopbackAddress);
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, needs mutual TLS",
        "2001:db8::1, needs mutual TLS",
        "127.0.0.1 192.0.2.1, both loopback and other",
        "0.0.0.0, is not one machine",
        "228.1.2.4, is not one machine"
    })
    void anUnsafeAddressIsRefused(String machines, String message) {
        assertRefused(Parameters.NONE.with(ClusterFile.MACHINES, List.of(machines.split(" "))), message);
    }

    @Test
    void aClusterNeedsAMachineAndTimeToAnswer() {
        assertRefused(Parameters.NONE.with(ClusterFile.MACHINES, List.of()), "'machines' is empty");
        assertRefused(Parameters.NONE.with(ClusterFile.LOST_AFTER, Duration.ofSeconds(1)), "from 2s to 1h");
    }

    @Test
    @SuppressWarnings("unchecked")
    void aKeyStoreThatCannotServeIsNamedWithTheCause(@TempDir Path folder) throws Exception {
        Parameters tls = Parameters.NONE;
        for (Parameter<?> key : Certificates.KEYS.members()) {
            tls = tls.with((Parameter<Path>) key, folder.resolve(key.name()));
        }
        Parameters file = Parameters.NONE.with(ClusterFile.TLS, tls);
        password(folder, "wrong");
        assertRefused(file, "keystore cannot be used, since it does not exist");

        KeyStore empty = KeyStore.getInstance("PKCS12");
        empty.load(null, null);
        try (OutputStream out = Files.newOutputStream(folder.resolve("keystore"))) {
            empty.store(out, "right".toCharArray());
        }
        assertRefused(file, "the password is wrong");

        password(folder, "\uFEFFright\r\n");
        assertRefused(file, "it holds no private key");
    }

    private static void password(Path folder, String text) throws IOException {
        Files.writeString(folder.resolve("password_file"), text);
    }
}
