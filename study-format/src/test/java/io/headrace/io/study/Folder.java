package io.headrace.io.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.StepDefinition;
import io.headrace.testkit.TestContext;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Files in memory, with one provider, {@code plan}, that has the parameter {@code rounds}. */
final class Folder implements ReadContext {
    static final String HEAD = """
            format: 1
            time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 1h, steps: 2}
            pipeline: [{use: plan}]
            """;

    private static final Step PLAN = new Step() {
        @Override
        public String name() {
            return "plan";
        }

        @Override
        public String description() {
            return "Plans.";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(Parameter.whole("rounds", Range.atLeast(1), "How many."));
        }

        @Override
        public StepResult run(StepInput input, RunContext context) {
            throw new UnsupportedOperationException();
        }
    };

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
        InvalidInputException refusal = catchThrowableOfType(InvalidInputException.class, () -> study(text));
        assertThat(refusal).as("the study's refusal").isNotNull();
        return refusal.faults().stream().map(Fault::toString).toList();
    }

    @Override
    public byte[] read(Path file) throws IOException {
        return Optional.ofNullable(files.get(file.normalize()))
                .orElseThrow(() -> new NoSuchFileException(file.toString()));
    }

    @Override
    public ProviderCatalog providers() {
        return new TestContext(Parameters.NONE, null, Cancellation.NEVER, 1, List.of(PLAN));
    }
}
