package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A jar holds its algorithm: deploying it changes the code that runs. */
class RebuiltAlgorithmsIT {
    @TempDir
    Path folder;

    private static double objective(Server server, String pipeline, int step) throws Exception {
        JsonNode job = server.ended(server.submit(pipeline));
        assertThat(job.get("state").asText()).as(job.toString()).isEqualTo("done");
        return job.at("/steps/" + step + "/figures/0/value").asDouble();
    }

    private static List<String> withOlderPhysics(Server server) throws Exception {
        return server.call("GET", "bundles")
                .expect(200)
                .valueStream()
                .filter(jar -> jar.get("state").asText().equals("live")
                        && jar.get("olderLibraries").toString().contains("hydraulics"))
                .map(jar -> jar.get("name").asText().replace("io.headrace.", ""))
                .toList();
    }

    @Test
    void theNewCodeOfEveryAlgorithmRunsOnALiveServer() throws Exception {
        try (Server server = new Server(folder)) {
            assertThat(objective(server, RebuiltJars.PIPELINE, 0)).isCloseTo(7000, within(1e-6));
            for (String bundle : RebuiltJars.CORES.keySet()) {
                server.deploy(bundle + ".jar", RebuiltJars.greetingJar(bundle));
            }
            assertThat(server.said()).doesNotContain("The rebuilt code");
            assertThat(objective(server, RebuiltJars.PIPELINE, 0)).isCloseTo(7000, within(1e-6));
            assertThat(server.said())
                    .contains(RebuiltJars.CORES.keySet().stream()
                            .map(RebuiltJars::greeting)
                            .toList());

            server.deploy("shop.jar", RebuiltJars.withDoubleTrade("shop"));
            String job = server.submit("{use: shop}, {use: replay}");
            JsonNode ended = server.ended(job);
            assertThat(ended.get("state").asText()).as(ended.toString()).isEqualTo("done");
            JsonNode summary = server.call("GET", job + "/results/summary.json").json();
            assertThat(summary.at("/steps/shop/objective").asDouble()).isGreaterThanOrEqualTo(2 * 7000);
            assertThat(summary.at("/steps/replay/objective").asDouble()).isCloseTo(7000, within(1e-6));
            assertThat(summary.get("warnings").toString()).contains("more than it earns");
            assertThat(summary.get("providers").toString())
                    .contains("{\"hydraulics\":\"9.0.0\",\"successive-lp\":\"9.0.0\"}");
            assertThat(withOlderPhysics(server))
                    .containsExactlyInAnyOrder("sharm", "sdp", "sddp", "market", "simulation", "replay", "backtest");
        }
    }
}
