package io.headrace.io.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudySchemaTest {
    private static final JsonSchema SCHEMA = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
            .getSchema(StudyFormat.schema(new Folder().providers()));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "skellefte.yaml",
                "units.yaml",
                "rivers/fjellvik.yaml",
                "rivers/skellefte.yaml",
                "rivers/skellefte-january.yaml"
            })
    void acceptsTheExamples(String name) throws IOException {
        // The validator's YAML parser does not resolve aliases.
        String study = Files.readString(Path.of("../examples", name))
                .replace("use: shop", "use: plan")
                .replace("*large", "[]");
        assertThat(SCHEMA.validate(study, InputFormat.YAML)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reservoirs: [{name: A, inflw: 1}]",
                "reservoirs: [{name: A, max_volume: -1}]",
                "pipeline: [{use: plan, rounds: 0}]",
                "pipeline: [{use: plot}]"
            })
    void rejectsWhatTheReaderRejects(String study) {
        assertThat(SCHEMA.validate(study, InputFormat.YAML)).isNotEmpty();
    }
}
