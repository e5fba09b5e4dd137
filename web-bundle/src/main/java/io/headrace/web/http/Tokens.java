package io.headrace.web.http;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The two secrets of a home, made at the first start. */
public final class Tokens {
    private static final int RANDOM_BYTES = 32;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final byte[] user;
    private final byte[] operator;

    public Tokens(Path home) throws IOException {
        user = read(home.resolve("token"));
        operator = read(home.resolve("operator-token"));
        if (Arrays.equals(user, operator)) {
            throw refusal(
                    home.resolve("operator-token"), "It equals the users' token, so every user could deploy code.");
        }
    }

    private static byte[] read(Path file) throws IOException {
        if (!Files.exists(file)) {
            byte[] secret = new byte[RANDOM_BYTES];
            RANDOM.nextBytes(secret);
            SafeFiles.replace(file, (HexFormat.of().formatHex(secret) + "\n").getBytes(StandardCharsets.US_ASCII));
        }
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")
                && !PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                        .endsWith("------")) {
            throw refusal(file, "Others than its owner have access to this token.");
        }
        String token = new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1).strip();
        if (!token.matches("[\\w.~+/=-]{16,512}")) {
            throw refusal(file, "A token is one line of at least 16 letters or digits.");
        }
        return token.getBytes(StandardCharsets.US_ASCII);
    }

    private static InvalidInputException refusal(Path file, String problem) {
        return new InvalidInputException(
                new Location(file.toString(), 0), problem, "Delete the file, and the server makes a new one.");
    }

    /** What an Authorization header entitles to. The comparison takes as long whatever it finds. */
    Access accessOf(@Nullable String header) {
        String scheme = "Bearer ";
        if (header == null || !header.regionMatches(true, 0, scheme, 0, scheme.length())) {
            return Access.ANYONE;
        }
        byte[] given = header.substring(scheme.length()).strip().getBytes(StandardCharsets.UTF_8);
        boolean isUser = MessageDigest.isEqual(given, user);
        return MessageDigest.isEqual(given, operator) ? Access.OPERATOR : isUser ? Access.USER : Access.ANYONE;
    }
}
