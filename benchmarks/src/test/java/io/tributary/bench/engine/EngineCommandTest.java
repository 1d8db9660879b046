package io.tributary.bench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tributary.bench.Bench;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void jsonAloneIsTheHeadlineAndNothingElse() throws IOException {
        assertThat(bench("engine", "--json", "--scale", "10", "--rounds", "1")).isZero();
        List<JsonNode> lines = jsonLines();
        assertThat(out.toString()).hasLineCount(18);
        assertThat(lines)
                .extracting(line -> line.get("contender").asText())
                .containsOnly("tuned", "rem-cas", "sequential");
        assertThat(lines)
                .extracting(line -> line.get("stream").asText())
                .containsOnly("3Dgrid", "random", "local5", "local16", "rMat5", "rMat16");
        assertThat(lines).allMatch(line -> line.get("edgesPerSecond").asDouble() > 0);
    }

    @ParameterizedTest
    @CsvSource({
        "headline, 3, rem-cas",
        "threads, 1, 2 threads",
        "textbook, 0, Beside the textbook",
        "overhead, 1, sequential-uncompressed",
        "ids, 2, jgrapht-text",
        "batches, 1, batches of 100K",
        "memory, 3, Retained heap",
        "queries, 0, million queries",
        "algorithms, 0, work-efficient",
        "features, 2, tuned-int64-blocklist",
        "changes, 8, ConnectivityInspector",
        "growth, 0, size limit and window"
    })
    void eachSuitePrintsItsTablesAndVerdicts(String suite, int targets, String phrase) {
        assertThat(bench("engine", "--suite", suite, "--scale", "10", "--rounds", "1", "--streams", "rMat5"))
                .as(err::toString)
                .isZero();
        assertThat(out.toString()).contains(phrase).doesNotContain("NaN", "Warming");
        assertThat(out.toString().lines().filter(line -> line.startsWith("Target ")))
                .hasSize(targets);
    }

    @Test
    void onePartOfTheChangesRunsAloneOnOneStream() throws IOException {
        assertThat(bench(
                        "engine",
                        "--suite=changes",
                        "--scale=10",
                        "--json",
                        "--change-parts=minibatches",
                        "--change-streams=grid"))
                .as(err::toString)
                .isZero();
        assertThat(jsonLines()).hasSize(4).allSatisfy(line -> {
            assertThat(line.get("part").asText()).isEqualTo("minibatches");
            assertThat(line.get("stream").asText()).isEqualTo("grid");
            assertThat(line.get("rounds").asInt()).isEqualTo(3);
            assertThat(line.get("nanosPerBatch").asDouble()).isPositive();
        });
        assertThat(err.toString().lines().filter(line -> line.startsWith("Target ")))
                .hasSize(1);
    }

    @Test
    void thePaperSuiteDrawsBothPlots(@TempDir Path directory) {
        Path plots = directory.resolve("plots");
        assertThat(bench(
                        "engine", "--suite=paper", "--scale=10", "--streams=3Dgrid,random,random4", "--plots=" + plots))
                .as(err::toString)
                .isZero();
        assertThat(out.toString()).contains("3Dgrid, paper", "44.63", "11.3x").doesNotContain("random4, paper");
        assertThat(plots.resolve("components.svg")).content().contains("<svg", "3Dgrid");
        assertThat(plots.resolve("threads.svg")).content().contains("<svg", "simple on random");
    }

    @ParameterizedTest
    @CsvSource({
        "--scale, 31",
        "--rounds, 0",
        "--threads, 0",
        "--suite, nothing",
        "--streams, nothing",
        "--change-parts, nothing",
        "--change-streams, nothing"
    })
    void aBadOptionIsRefusedByName(String option, String value) {
        assertThat(bench("engine", option, value)).isEqualTo(2);
        assertThat(err.toString().lines().findFirst().orElseThrow()).contains(option, value);
        assertThat(out.toString()).isEmpty();
    }

    private List<JsonNode> jsonLines() throws IOException {
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(out.toString())
                .readAll();
    }

    private int bench(String... args) {
        return Bench.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(args);
    }
}
