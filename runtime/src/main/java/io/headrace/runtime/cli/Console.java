package io.headrace.runtime.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** The two streams. */
final class Console {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

    private Console() {}

    /** A message for the user. Names in it come from files, so they are kept from steering the terminal. */
    static void say(String message) {
        System.err.println(CONTROL.matcher(message).replaceAll("?"));
    }

    static void warn(String message) {
        say("warning: " + message);
    }

    /** A command's result. */
    static void print(String text) throws IOException {
        System.out.write(text.getBytes(StandardCharsets.UTF_8));
        if (System.out.checkError()) {
            throw new IOException("standard output is closed or full");
        }
    }
}
