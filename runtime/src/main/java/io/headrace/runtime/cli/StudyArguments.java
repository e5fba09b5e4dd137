package io.headrace.runtime.cli;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.pipeline.Pipeline;
import io.headrace.runtime.pipeline.StudyFiles;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study that a command works on. */
final class StudyArguments {
    @Parameters(paramLabel = "STUDY", arity = "1..*", description = "The study's file. Several are merged in order.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--allow",
            paramLabel = "NAME",
            split = ",",
            description = "Runs a SHOP case without this attribute, which is not supported and may change the plan.")
    private Set<String> allowed = new HashSet<>();

    @Option(
            names = "--now",
            paramLabel = "TIME",
            description = "The moment that a start such as 'tomorrow' counts from, in place of the clock's.")
    private @Nullable String now;

    List<Path> files() {
        return files;
    }

    StudyFiles reader(Catalog catalog) {
        StudyFiles reader = new StudyFiles(catalog, allowed);
        return now == null ? reader : reader.at(moment(now));
    }

    /** A date is its midnight, and a time without an offset is in the study's zone. */
    private static Function<ZoneId, ZonedDateTime> moment(String text) {
        String stamp = text.strip().replace(' ', 'T');
        try {
            TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    stamp.contains("T") ? stamp : stamp + "T00:00", ZonedDateTime::from, LocalDateTime::from);
            return parsed instanceof ZonedDateTime fixed
                    ? fixed::withZoneSameInstant
                    : ((LocalDateTime) parsed)::atZone;
        } catch (DateTimeParseException e) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "'--now " + text + "' is not a time.",
                    "Write it like 2027-01-11T10:00, or with an offset such as +01:00.");
        }
    }

    Pipeline load(Catalog catalog) {
        Pipeline pipeline = Pipeline.load(files, reader(catalog), catalog);
        pipeline.study().warnings().forEach(warning -> Console.warn(warning.toString()));
        if (now != null && pipeline.study().now() == null) {
            Console.warn(
                    "'--now' has no effect, since the study's start is a fixed time. Write a start such as 'tomorrow', or leave the option out.");
        }
        return pipeline;
    }
}
