package io.tributary.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * The server has the routes that its releases had. They are read from {@code openapi.json}, which {@link RoutesTest} holds to
 * the real ones. The present lines are left in {@code target}, for the next release.
 */
class ReleasedRoutesTest {
    @Test
    void noReleasedRouteOrParameterIsGoneAndNoMoreAreRequired() throws IOException {
        JsonNode document = new ObjectMapper().readTree(getClass().getResource("openapi.json"));
        SortedSet<String> lines = new TreeSet<>();
        document.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                    String route = method.toUpperCase(Locale.ROOT) + " " + path + ": ";
                    SortedSet<String> required = new TreeSet<>();
                    for (JsonNode reference : operation.path("parameters")) {
                        JsonNode parameter =
                                document.at(reference.get("$ref").asText().substring(1));
                        lines.add(route + "takes " + parameter.get("name").asText());
                        if (parameter.path("required").asBoolean()) {
                            required.add(parameter.get("name").asText());
                        }
                    }
                    lines.add(route + "requires " + required);
                }));
        Files.write(Path.of("target/released-routes.txt"), lines);

        List<String> released = Files.readAllLines(Path.of("src/test/released-routes.txt"));
        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(line -> !lines.contains(line)))
                .as("gone or changed")
                .isEmpty();
    }
}
