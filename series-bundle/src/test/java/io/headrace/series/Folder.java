package io.headrace.series;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.StepDefinition;
import io.headrace.io.study.StudyFormat;
import io.headrace.testkit.TestContext;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A study with its series files, in memory. Its one step only needs a name. */
final class Folder implements ReadContext {
    static final String HEAD = """
            format: 1
            time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 1h, steps: 2}
            pipeline: [{use: plan}]
            """;

    private record Plan(String name, String description) implements StepProvider {}

    private final Map<Path, byte[]> files = new HashMap<>();

    Folder with(String name, String text) {
        return with(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Folder with(String name, byte[] content) {
        files.put(Path.of(name), content);
        return this;
    }

    StepDefinition study(String text) {
        return with("study.yaml", text).open("study.yaml");
    }

    StepDefinition open(String name) {
        return StudyFormat.read(List.of(Path.of(name)), this).pipeline().get(0);
    }

    List<String> faults(String text) {
        return org.junit.jupiter.api.Assertions.assertThrows(InvalidInputException.class, () -> study(text))
                .faults()
                .stream()
                .map(Fault::toString)
                .toList();
    }

    @Override
    public ProviderCatalog providers() {
        return new TestContext(
                Parameters.NONE,
                null,
                Cancellation.NEVER,
                1,
                List.of(new Plan("plan", "Plans."), new SeriesFileReader()));
    }

    @Override
    public byte[] read(Path file) throws IOException {
        if (!files.containsKey(file.normalize())) {
            throw new NoSuchFileException(file.toString());
        }
        return files.get(file.normalize());
    }
}
