package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.testing.SharedGraphs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunSharedGraphsTest {
    @TempDir
    Path folder;

    @Test
    void everyFileGivesItsFiguresWithNoOption() throws IOException {
        assertThat(SharedGraphs.expected())
                .isNotEmpty()
                .allSatisfy((name, counts) -> assertThat(Outcome.of("run --edges ?", SharedGraphs.file(name))
                                .counts())
                        .as(name)
                        .isEqualTo(counts));
    }

    @Test
    void componentQueriesGiveLdbcsLabels() throws IOException {
        Map<String, String> labels = Files.readAllLines(SharedGraphs.file("example-directed-WCC")).stream()
                .map(line -> line.split(" "))
                .collect(Collectors.toMap(fields -> fields[0], fields -> fields[1]));
        Path queries = Files.write(
                folder.resolve("queries"),
                labels.keySet().stream()
                        .map(vertex -> "{\"op\":\"component\",\"vertex\":" + vertex + "}")
                        .toList());
        List<JsonNode> answers = Outcome.of(
                        "run --edges ? --queries ?", SharedGraphs.file("example-directed.e"), queries)
                .json();
        assertThat(answers.stream()
                        .collect(Collectors.toMap(
                                answer -> answer.get("vertex").asText(),
                                answer -> answer.get("component").asText())))
                .isEqualTo(labels);
    }
}
