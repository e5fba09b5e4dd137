package io.headrace.web.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import io.headrace.api.study.SafeFiles;
import io.headrace.web.http.JsonMapping;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** A folder for each job. One appears, changes and goes in single moves, so a crash leaves no job half made. */
public final class JobStore {
    private final Path folder;
    private final Path scratch;
    private final Consumer<String> log;

    public JobStore(Path folder, Consumer<String> log) throws IOException {
        this.folder = folder;
        this.log = log;
        scratch = folder.resolve(".scratch");
        SafeFiles.delete(scratch);
        Files.createDirectories(scratch);
    }

    /** Every job, oldest first. One that cannot be read is reported, and its files are left alone. */
    List<JobRecord> load() throws IOException {
        List<JobRecord> jobs = new ArrayList<>();
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(folder, "[!.]*")) {
            for (Path each : folders) {
                try {
                    jobs.add(read(each));
                } catch (IOException e) {
                    log.accept("The job in " + each + " is left out: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
                }
            }
        }
        jobs.sort(Comparator.comparingLong(JobRecord::number));
        return jobs;
    }

    private static JobRecord read(Path folder) throws IOException {
        JsonNode stored = JsonMapping.MAPPER.readTree(folder.resolve("job.json").toFile());
        if (stored.path("format").asInt() != JobRecord.FORMAT) {
            throw new IOException("its job.json is damaged, or from a later release");
        }
        JobRecord job = JsonMapping.MAPPER.treeToValue(stored, JobRecord.class);
        if (!folder.endsWith(job.id())) {
            throw new IOException("its job.json belongs to the job " + job.id());
        }
        return job;
    }

    JobDraft draft() throws IOException {
        JobDraft draft = new JobDraft(Files.createTempDirectory(scratch, "draft"));
        Files.createDirectory(draft.input());
        return draft;
    }

    void create(JobDraft draft, JobRecord job) throws IOException {
        write(draft.folder(), job);
        SafeFiles.move(draft.folder(), folder.resolve(job.id()));
    }

    void save(JobRecord job) throws IOException {
        write(folder.resolve(job.id()), job);
    }

    private static void write(Path jobFolder, JobRecord job) throws IOException {
        SafeFiles.replace(
                jobFolder.resolve("job.json"),
                JsonMapping.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(job));
    }

    /** Takes a job out of the store. Closing what it returns frees the space. */
    JobDraft remove(String id) throws IOException {
        Path aside = scratch.resolve(id);
        SafeFiles.move(folder.resolve(id), aside);
        return new JobDraft(aside);
    }

    Path input(String id) {
        return new JobDraft(folder.resolve(id)).input();
    }

    Path results(String id) {
        return folder.resolve(id).resolve("results");
    }

    ProgressLog progress(String id) {
        return new ProgressLog(folder.resolve(id).resolve("progress.log"));
    }
}
