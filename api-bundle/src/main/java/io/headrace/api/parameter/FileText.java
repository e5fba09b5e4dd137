package io.headrace.api.parameter;

import java.nio.file.Path;

/** The text of a file that a study names, for a provider that parses it itself. */
public record FileText(Path file, String text) {}
