package io.headrace.cluster;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** A node's own key, and the authorities whose nodes it accepts. Java's own list of authorities plays no part. */
final class Certificates {
    private static final Parameter<Path> KEYSTORE =
            file("keystore", "A PKCS #12 file with this node's key and certificate.");
    private static final Parameter<Path> PASSWORD = file("password_file", "A file with the keystore's password.");
    private static final Parameter<Path> TRUSTED =
            file("trusted", "A PEM file with the certificate of the cluster's authority.");

    static final ValueType.Group KEYS = ValueType.Group.of(KEYSTORE, PASSWORD, TRUSTED);

    private Certificates() {}

    private static Parameter<Path> file(String name, String description) {
        return Parameter.of(name, new ValueType.InputFile(), description).required();
    }

    static SSLContext context(Parameters tls) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(ownKey(tls), authorities(tls), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has TLS", e);
        }
    }

    private static KeyManager[] ownKey(Parameters tls) {
        char[] password = new String(read(tls, PASSWORD), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .strip()
                .toCharArray();
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(new ByteArrayInputStream(read(tls, KEYSTORE)), password);
            boolean hasKey = false;
            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias) && store.getCertificate(alias) instanceof X509Certificate own) {
                    own.checkValidity();
                    hasKey = true;
                }
            }
            if (!hasKey) {
                throw unusable(tls, KEYSTORE, "it holds no private key");
            }
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            return keys.getKeyManagers();
        } catch (CertificateException e) {
            throw unusable(tls, KEYSTORE, "its certificate is not valid now (" + e.getMessage() + ")");
        } catch (IOException | GeneralSecurityException e) {
            throw unusable(tls, KEYSTORE, "it is not PKCS #12, or the password is wrong");
        }
    }

    private static TrustManager[] authorities(Parameters tls) {
        try {
            List<Certificate> trusted = List.copyOf(CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(read(tls, TRUSTED))));
            if (trusted.isEmpty()) {
                throw unusable(tls, TRUSTED, "it holds no certificate");
            }
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (int index = 0; index < trusted.size(); index++) {
                store.setCertificateEntry("authority-" + index, trusted.get(index));
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return trust.getTrustManagers();
        } catch (IOException | GeneralSecurityException e) {
            throw unusable(tls, TRUSTED, "it holds no certificate");
        }
    }

    private static byte[] read(Parameters tls, Parameter<Path> key) {
        try {
            return Files.readAllBytes(tls.get(key));
        } catch (IOException e) {
            throw unusable(tls, key, e instanceof NoSuchFileException ? "it does not exist" : "it cannot be read");
        }
    }

    private static InvalidInputException unusable(Parameters tls, Parameter<Path> key, String why) {
        return ClusterFile.refusal(
                tls,
                key,
                "The file %s cannot be used, since %s.".formatted(tls.get(key).normalize(), why),
                "'%s' must name: %s".formatted(key, key.description()));
    }
}
