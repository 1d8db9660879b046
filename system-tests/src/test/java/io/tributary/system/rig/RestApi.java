package io.tributary.system.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The REST API of a Flink on the loopback address. */
public record RestApi(int port) {
    public JsonNode get(String path) throws IOException {
        return Client.JSON.readTree(
                URI.create("http://127.0.0.1:" + port + "/" + path).toURL());
    }

    /** The path of the only job. */
    public String job() throws IOException {
        return "jobs/" + get("jobs").at("/jobs/0/id").asText();
    }

    /** Takes a savepoint of the only job, which goes on. Unlike a checkpoint, it commits no output. */
    public void savepoint(Path directory) throws Exception {
        String savepoints = job() + "/savepoints";
        String request = send(
                        "POST",
                        savepoints,
                        Client.JSON.writeValueAsString(Map.of("target-directory", "file://" + directory)))
                .get("request-id")
                .asText();
        JsonNode outcome = await().atMost(Client.PATIENCE)
                .until(
                        () -> get(savepoints + "/" + request),
                        status -> status.has("operation")
                                && !status.get("operation").isNull());
        assertThat(outcome.get("operation").has("location")).as("%s", outcome).isTrue();
    }

    public JsonNode send(String method, String path, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/" + path))
                .version(HttpClient.Version.HTTP_1_1)
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        return Client.parse(HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body());
    }

    /** The metrics of the first subtasks of the only job, as {@code OPERATOR.GROUP.NAME}. */
    public List<String> metricNames() throws IOException {
        List<String> names = new ArrayList<>();
        for (String vertex : vertices()) {
            get(vertex + "/subtasks/0/metrics")
                    .forEach(metric -> names.add(metric.get("id").asText()));
        }
        return names;
    }

    /** Waits for some of Tributary's metrics. A request only sets off Flink's fetch of them, so the first replies may lack some. */
    public void awaitMetrics(String... names) {
        await().atMost(Client.PATIENCE)
                .untilAsserted(() -> assertThat(metricNames())
                        .filteredOn(name -> name.contains(".tributary."))
                        .map(name -> name.replaceFirst(".*\\.tributary\\.", ""))
                        .contains(names));
    }

    private List<String> vertices() throws IOException {
        String job = job();
        return get(job).get("vertices")
                .valueStream()
                .map(vertex -> job + "/vertices/" + vertex.get("id").asText())
                .toList();
    }
}
