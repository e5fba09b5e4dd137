package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurableJobsIT {
    private static final String TRAINING = """
            format: 1
            include: [valley.yaml]
            pipeline:
              - {use: seasonal-ar, price: history.csv#price, inflow: {Upper: history.csv#Upper}}
              - {use: lattice, states: 3, inflow: omit}
              - {use: sddp, outcomes: 2, iterations: 14, samples: 2, checkpoint: 0.01s}
            """;

    @TempDir
    Path folder;

    private static String submitTraining(Server server) throws Exception {
        Path data = Program.EXAMPLES.resolve("scenarios");
        return Server.pathOf(server.postForm(
                "jobs",
                "study.yaml",
                TRAINING,
                "valley.yaml",
                Files.readString(data.resolve("valley.yaml")),
                "history.csv",
                Files.readString(data.resolve("history.csv"))));
    }

    @Test
    void afterKillNineResultsAreWholeAndTheOtherJobsGoOnFromTheirCheckpoints() throws Exception {
        String finished;
        String running;
        String queued;
        byte[] results;
        String token;
        try (Server first = new Server(folder, "--jobs", 1)) {
            first.deploy("acme.jar", TestJar.marker(1));
            first.operate("PUT", "roles/reduction", "{\"provider\": \"marker\", \"version\": \"1.0.0\"}")
                    .expect(200);
            first.deploy("acme.jar", TestJar.marker(2));
            finished = submitTraining(first);
            first.ended(finished);
            results = first.call("GET", finished + "/results/sddp/cuts.json").bytes();
            running = submitTraining(first);
            queued = first.submit("{use: reduction}");
            token = first.token;
            first.awaitProgress(running, "iteration 3:");
            first.kill();
        }

        try (Server second = new Server(folder, "--jobs", 1)) {
            assertThat(second.token).isEqualTo(token);
            assertThat(second.call("GET", finished + "/results/sddp/cuts.json").bytes())
                    .isEqualTo(results);
            assertThat(second.call("GET", finished).json().get("attempts").asInt())
                    .isEqualTo(1);
            assertThat(second.ended(running).get("attempts").asInt()).isEqualTo(2);
            assertThat(second.call("GET", running + "/progress").text()).contains("resumes from the checkpoint");
            assertThat(second.call("GET", running + "/results/sddp/cuts.json").bytes())
                    .isEqualTo(results);
            assertThat(second.ended(queued).at("/steps/0/version").asText()).isEqualTo("1.0.0");
        }
    }

    @Test
    void aJobThatAnOrderlyStopInterruptsIsNotTakenForDone() throws Exception {
        String job;
        try (Server first = new Server(folder)) {
            first.deploy("endless.jar", TestJar.endless());
            job = first.submit("{use: endless}");
            first.awaitProgress(job, "under way");
            assertThat(first.stop().code()).isZero();
        }
        try (Server second = new Server(folder)) {
            second.awaitProgress(job, "so the job runs again");
            JsonNode again = second.call("GET", job).json();
            assertThat(again.get("state").asText()).isEqualTo("running");
            assertThat(again.get("attempts").asInt()).isEqualTo(1);
        }
    }
}
