package io.headrace.web.api;

import io.headrace.api.fault.Suggestions;
import io.headrace.api.platform.Outline;
import io.headrace.api.platform.Runner;
import io.headrace.api.platform.Submission;
import io.headrace.api.study.SafeFiles;
import io.headrace.web.http.HttpExchange;
import io.headrace.web.http.HttpRefusal;
import io.headrace.web.jobs.JobDraft;
import io.headrace.web.jobs.JobRecord;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns a request into a checked study in a folder of its own. */
public final class Submissions {
    private static final Pattern STUDY = Pattern.compile("(?i)[^/]*\\.(ya?ml|json)");

    private final Runner runner;
    private final Path examples;

    record Received(JobRecord.JobOrder order, Outline outline) {}

    /** A study that comes with the installation, with the first sentence of its opening comment. */
    record Example(String name, String description) {}

    public Submissions(Runner runner, Path examples) {
        this.runner = runner;
        this.examples = examples;
    }

    Received receive(HttpExchange call, JobDraft draft) throws IOException {
        Optional<String> example = call.one("example");
        UploadFolder intake = new UploadFolder(draft.input());
        if (example.isPresent()) {
            if (call.request().getLength() > 0 || !call.all("study").isEmpty()) {
                throw new HttpRefusal(400, "Give either 'example' or a study of your own.");
            }
            copy(example.get(), intake);
        } else {
            Uploads.read(call, intake, draft.folder());
        }
        JobRecord.JobOrder order = new JobRecord.JobOrder(
                example.map(List::of).orElseGet(() -> studies(call.all("study"), intake.names())),
                call.all("allow"),
                call.all("write"));
        return new Received(order, runner.validate(order.in(draft.input())));
    }

    private static List<String> studies(List<String> named, List<String> files) {
        for (String name : named) {
            if (!files.contains(name)) {
                throw new HttpRefusal(
                        422,
                        "'study' names '" + name + "', which is not among the files. "
                                + Suggestions.forUnknown(name, files));
            }
        }
        if (!named.isEmpty()) {
            return named;
        }
        // An archive of a folder has that folder's name before every file.
        String top = files.get(0).replaceFirst("[^/]*$", "");
        while (!top.isEmpty() && !allStartWith(files, top)) {
            top = top.replaceFirst("[^/]*/$", "");
        }
        String prefix = top;
        List<String> candidates = files.size() == 1
                ? files
                : files.stream()
                        .filter(file ->
                                STUDY.matcher(file.substring(prefix.length())).matches())
                        .toList();
        if (candidates.contains(prefix + "study.yaml")) {
            return List.of(prefix + "study.yaml");
        }
        if (candidates.size() != 1) {
            throw new HttpRefusal(
                    422,
                    "It is not clear which file is the study. Name it with ?study=, as one of: "
                            + String.join(
                                    ", ",
                                    (candidates.isEmpty() ? files : candidates)
                                            .stream().limit(20).toList()) + ".");
        }
        return candidates;
    }

    private static boolean allStartWith(List<String> files, String prefix) {
        return files.stream().allMatch(file -> file.startsWith(prefix));
    }

    private void copy(String example, UploadFolder intake) throws IOException {
        List<String> names = examples().stream().map(Example::name).toList();
        if (!names.contains(example)) {
            throw new HttpRefusal(
                    404, "There is no example '" + example + "'. " + Suggestions.forUnknown(example, names));
        }
        for (String file : runner.validate(new Submission(examples, List.of(example), Set.of(), List.of()))
                .files()) {
            try (InputStream content = Files.newInputStream(examples.resolve(file))) {
                intake.add(file.replace(File.separatorChar, '/'), content);
            }
        }
    }

    /** The studies that have a pipeline, but for those that go on from another's results. */
    List<Example> examples() throws IOException {
        List<Example> found = new ArrayList<>();
        for (String name : Files.isDirectory(examples) ? SafeFiles.list(examples) : List.<String>of()) {
            String text = name.endsWith(".yaml") ? Files.readString(examples.resolve(name)) : "";
            if (text.contains("\npipeline:") && !text.contains("../out/") && !name.startsWith("vendor-bundle/")) {
                String comment = text.lines()
                        .takeWhile(line -> line.startsWith("#"))
                        .map(line -> line.substring(1).strip())
                        .collect(Collectors.joining(" "));
                found.add(new Example(name, comment.replaceFirst("(?<=\\.) .*", "")));
            }
        }
        found.sort(Comparator.comparing(example -> example.name().contains("/")));
        return found;
    }
}
