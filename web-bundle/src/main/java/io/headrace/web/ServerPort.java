package io.headrace.web;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.platform.FrontEnd;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.util.Collections;
import java.util.Objects;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** Opens the server's one port. */
final class ServerPort {
    private static final long IDLE_MILLIS = 60_000;

    private ServerPort() {}

    static ServerConnector open(Server server, FrontEnd.Settings settings) throws IOException {
        InetAddress address = address(settings.host());
        FrontEnd.Tls tls = settings.tls();
        if (tls == null && !address.isLoopbackAddress()) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "--host " + settings.host()
                            + " can be reached from other machines, and without TLS the tokens would travel in the clear.",
                    "Give --keystore and --keystore-password-file.");
        }
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        // Whether the certificate fits the name is the client's question.
        http.addCustomizer(new SecureRequestCustomizer(false));
        HttpConnectionFactory plain = new HttpConnectionFactory(http);
        ServerConnector connector =
                tls == null ? new ServerConnector(server, plain) : new ServerConnector(server, context(tls), plain);
        connector.setHost(address.getHostAddress());
        connector.setPort(settings.port());
        connector.setIdleTimeout(IDLE_MILLIS);
        server.addConnector(connector);
        try {
            connector.open();
        } catch (IOException e) {
            throw new StepFailedException(
                    "The server cannot listen on %s, port %s: %s. Choose another --port or --host."
                            .formatted(
                                    settings.host(),
                                    settings.port(),
                                    Objects.requireNonNullElse(e.getCause(), e).getMessage()),
                    e);
        }
        return connector;
    }

    private static InetAddress address(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InvalidInputException(
                    Location.NOWHERE, "--host " + host + " is no known address.", "Correct it.");
        }
    }

    private static SslContextFactory.Server context(FrontEnd.Tls tls) throws IOException {
        String password =
                Files.readString(tls.passwordFile()).lines().findFirst().orElse("");
        byte[] content = Files.readAllBytes(tls.keyStore());
        try {
            KeyStore keys = KeyStore.getInstance("PKCS12");
            keys.load(new ByteArrayInputStream(content), password.toCharArray());
            boolean hasKey = false;
            for (String alias : Collections.list(keys.aliases())) {
                hasKey |= keys.isKeyEntry(alias);
            }
            if (!hasKey) {
                throw new KeyStoreException("it holds no private key");
            }
            SslContextFactory.Server context = new SslContextFactory.Server();
            context.setKeyStore(keys);
            context.setKeyStorePassword(password);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new InvalidInputException(
                    new Location(tls.keyStore().toString(), 0),
                    "The key store cannot be used: " + e.getMessage() + ".",
                    "Give a PKCS #12 file with a key, and its password.");
        }
    }
}
