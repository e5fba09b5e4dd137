package io.headrace.runtime;

import io.headrace.api.provider.Provider;
import io.headrace.api.step.Scheduler;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.SeriesInspector;
import io.headrace.api.study.SeriesReader;
import io.headrace.api.study.StudyConverter;
import io.headrace.api.study.StudyReader;
import io.headrace.testkit.ResultWriterContract;
import io.headrace.testkit.SeriesInspectorContract;
import io.headrace.testkit.StudyConverterContract;
import io.headrace.testkit.StudyReaderContract;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The shipped readers and writers, against the test kit's contracts. */
class FileContractsIT extends ShippedProviders {
    static List<String> writers() {
        return catalog.all(ResultWriter.class).stream().map(Provider::name).toList();
    }

    @Nested
    @ParameterizedClass
    @CsvSource({"headrace, units.yaml", "shop-case, shop-case/ascii/commands.txt"})
    class Readers extends StudyReaderContract {
        @Parameter(0)
        String name;

        @Parameter(1)
        String example;

        @Override
        protected StudyReader provider() {
            return named(StudyReader.class, name);
        }

        @Override
        protected List<Path> files() {
            return List.of(Program.EXAMPLES.resolve(example));
        }

        @Override
        protected List<Provider> steps() {
            return Stream.<Provider>concat(
                            catalog.all(Scheduler.class).stream(), catalog.all(SeriesReader.class).stream())
                    .toList();
        }
    }

    @Nested
    class Converter extends StudyConverterContract {
        @Override
        protected StudyConverter provider() {
            return named(StudyConverter.class, "shop-case");
        }

        @Override
        protected List<Path> files() {
            return List.of(
                    Program.EXAMPLES.resolve("shop-case/model.yaml"), Program.EXAMPLES.resolve("shop-case/today.yaml"));
        }

        @Override
        protected List<Scheduler> steps() {
            return catalog.all(Scheduler.class);
        }
    }

    @Nested
    class Inspector extends SeriesInspectorContract {
        @Override
        protected SeriesInspector provider() {
            return catalog.all(SeriesInspector.class).get(0);
        }

        @Override
        protected List<Path> files() {
            return List.of(Program.EXAMPLES.resolve("series/prices.csv"));
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("io.headrace.runtime.FileContractsIT#writers")
    class Writers extends ResultWriterContract {
        @Parameter
        String name;

        @Override
        protected ResultWriter provider() {
            return named(ResultWriter.class, name);
        }
    }
}
