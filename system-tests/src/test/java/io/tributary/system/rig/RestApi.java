package io.tributary.system.rig;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** The REST API of a Flink on the loopback address. */
public record RestApi(int port) {
    public JsonNode get(String path) throws IOException {
        return Client.JSON.readTree(
                URI.create("http://127.0.0.1:" + port + "/" + path).toURL());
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

    private List<String> vertices() throws IOException {
        String job = "jobs/" + get("jobs").at("/jobs/0/id").asText();
        return get(job).get("vertices")
                .valueStream()
                .map(vertex -> job + "/vertices/" + vertex.get("id").asText())
                .toList();
    }
}
