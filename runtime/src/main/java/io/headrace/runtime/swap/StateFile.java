package io.headrace.runtime.swap;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.study.SafeFiles;
import io.headrace.runtime.pipeline.Role;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the deployed jars' histories and the operator's choices over a restart. */
final class StateFile {
    /** Format 1 has no sets, whose hashes are joined by a plus. */
    private static final String FORMAT = "2";

    private final Path file;
    private final Properties saved = new Properties();

    StateFile(Path file) throws IOException {
        this.file = file;
        if (Files.exists(file)) {
            try (Reader text = Files.newBufferedReader(file)) {
                saved.load(text);
            } catch (IllegalArgumentException | CharacterCodingException e) {
                saved.clear();
            }
            if (!Set.of("1", FORMAT).contains(saved.getProperty("format", ""))) {
                throw new InvalidInputException(
                        new Location(file.toString(), 0),
                        "The operator's choices are damaged, or from a later release.",
                        "Restore the file, or move it away to start without them.");
            }
        }
    }

    /** For each file of the deploy folder the hashes of its contents, oldest first. */
    Map<String, List<List<String>>> files() {
        Map<String, List<List<String>>> files = new LinkedHashMap<>();
        for (int i = 0; saved.containsKey("file." + i); i++) {
            files.put(
                    saved.getProperty("file." + i),
                    Stream.of(saved.getProperty("file." + i + ".jars", "").split(" "))
                            .map(content -> List.of(content.split("\\+")))
                            .toList());
        }
        return files;
    }

    RoleChoices choices() {
        RoleChoices choices = new RoleChoices();
        parts(choices).forEach((part, picks) -> Role.services().keySet().forEach(role -> {
            String key = part + "." + role;
            if (saved.containsKey(key)) {
                picks.put(
                        role,
                        new RoleChoice(
                                saved.getProperty(key),
                                saved.getProperty(key + ".version", ""),
                                saved.getProperty(key + ".jar", "")));
            }
        }));
        return choices;
    }

    void save(JarInventory inventory, RoleChoices choices) throws IOException {
        Properties state = new Properties();
        state.setProperty("format", FORMAT);
        int index = 0;
        for (Map.Entry<String, List<List<BundleJar>>> entry : inventory.files().entrySet()) {
            state.setProperty("file." + index, entry.getKey());
            state.setProperty(
                    "file." + index++ + ".jars",
                    entry.getValue().stream()
                            .map(content ->
                                    content.stream().map(BundleJar::sha256).collect(Collectors.joining("+")))
                            .collect(Collectors.joining(" ")));
        }
        parts(choices)
                .forEach((part, picks) -> picks.forEach((role, pick) -> {
                    state.setProperty(part + "." + role, pick.provider());
                    state.setProperty(part + "." + role + ".version", pick.version());
                    state.setProperty(part + "." + role + ".jar", pick.jar());
                }));
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        state.store(content, null);
        SafeFiles.replace(file, content.toByteArray());
    }

    private static Map<String, Map<String, RoleChoice>> parts(RoleChoices choices) {
        return Map.of("chosen", choices.chosen(), "filling", choices.filling(), "previous", choices.previous());
    }
}
