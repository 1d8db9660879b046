package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunChangesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--batch-size 1", "--batch-size 3 --parallelism 2 --ids int64", "--threads 4"})
    void everyOperationAppliesInTheOrderOfTheFiles(String options) throws IOException {
        Path first = file("z.csv", "op,src,dst\n+,1,2\n,2,3\nadd,3,4\n+I,4,9\nc,5,9\ninsert,5,6\n-,7,8\n");
        Path second = file("a.jsonl", """
                {"op":"delete","src":3,"dst":2}
                {"op":"block","vertex":9}
                {"src":1,"dst":9}
                {"op":"erase","vertex":1}
                {"op":"explode","src":1,"dst":2}
                {"op":"unblock","vertex":9}
                {"src":6,"dst":9}
                """);
        Path queries = file("queries", "{\"op\":\"members\",\"vertex\":9,\"limit\":2}");
        Outcome outcome = Outcome.of(
                "run --deletions --edges ? --edges ? --queries ? --assignments ? --rejects ? --report ? " + options,
                first,
                second,
                queries,
                folder.resolve("table"),
                folder.resolve("rejects"),
                folder.resolve("report.html"));
        assertThat(outcome.json())
                .singleElement()
                .asString()
                .contains("\"size\":3", "\"truncated\":true", "\"complete\":true");
        assertThat(table()).isEqualTo(Map.of("3", "3", "4", "3", "5", "5", "6", "5", "9", "5"));
        assertThat(Files.readAllLines(folder.resolve("rejects")))
                .hasSize(2)
                .anyMatch(line -> line.contains("explode"))
                .anyMatch(line -> line.contains("9 is blocked"));
        assertThat(folder.resolve("report.html")).isNotEmptyFile();
    }

    @Test
    void eachMinibatchGivesOneLineForEachVertexThatChanged() throws IOException {
        assertThat(Outcome.of("run --edges ? --assignments - --batch-size 1", file("edges", "c,d\nd,c\nb,c\nd,e\n"))
                        .json())
                .map(line -> line.get("vertex").asText() + line.get("component").asText())
                .containsExactly("cc", "dc", "cb", "db", "bb", "eb");
        assertThat(Outcome.of(
                                "run --deletions --edges ? --assignments - --batch-size 1",
                                file("edges", "op,src,dst\n+,a,b\n-,a,b\n"))
                        .out())
                .endsWith("{\"vertex\":\"a\",\"component\":null}\n{\"vertex\":\"b\",\"component\":null}\n");
    }

    @Test
    void aWindowKeepsWhatWasSeenWithinItOfTheNewestEdge() throws IOException {
        Path edges = file(
                "edges.csv",
                "src,dst,time\na,b,2026-01-01\nb,c,2026-01-02\nx,y,2026-01-09\na,b,2026-01-03\nlate,one,2025-01-01\n");
        assertThat(Outcome.of("run --window 7d --edges ?", edges).counts()).containsExactly(4L, 2L, 2L, 2L);
        assertThat(Outcome.of("run --window 7d --edges ? --queries ?", edges, file("queries", "a,b\n"))
                        .out())
                .contains("\"connected\":true");
        Outcome.of("run --window 7d --edges ?", file("untimed.jsonl", "{\"src\":1,\"dst\":2}"))
                .assertRefused("untimed.jsonl:1", "--window");
    }

    @Test
    void aKeyHoldsOnePairAndAPairLivesWhileAnyKeyHoldsIt() throws IOException {
        Path rows =
                file("rows.csv", "row,kind,src,dst\n1,+,a,b\n2,+,b,a\n3,+,c,d\n3,+,c,e\n1,-,,\n4,+,f,g\n4,+,f,null\n");
        assertThat(Outcome.of("run --edge-key row --op-column kind --columns src,dst --block-id null --edges ?", rows)
                        .counts())
                .containsExactly(4L, 2L, 2L, 2L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --deletions --merges -               | --merges does not go with --deletions
            --window 1h --merges -               | --merges does not go with --window
            --edge-key id --consistency event-time | event-time does not go with --edge-key
            --edge-key @key                      | a file has none
            --max-future 1h                      | --max-future needs
            --window 0                           | --window is
            --assignments kafka:t --answers kafka:t | named for two outputs
            """)
    void optionsThatDoNotGoTogetherAreRefused(String options, String reason) throws IOException {
        Outcome.of("run --edges ? " + options, file("edges", "a,b")).assertRefused(reason);
    }

    private Map<String, String> table() throws IOException {
        Map<String, String> table = new HashMap<>();
        for (JsonNode line : Outcome.parse(Files.readString(folder.resolve("table")))) {
            table.compute(
                    line.get("vertex").asText(),
                    (vertex, earlier) -> line.get("component").isNull()
                            ? null
                            : line.get("component").asText());
        }
        return table;
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    /** Each minibatch gives the whole chain a smaller id. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--threads 2",
                "--deletions",
                "--checkpoint-interval 100ms",
                "--deletions --checkpoint-interval 100ms"
            })
    void aBoundedRunGivesEachVertexOneAssignment(String options) throws IOException {
        int vertices = 300_000;
        Path chain = file(
                "chain",
                IntStream.range(1, vertices)
                        .mapToObj(i -> (vertices - i) + "," + (vertices - i - 1))
                        .collect(Collectors.joining("\n")));

        assertThat(Outcome.of("run --ids int64 --edges ? --assignments ? " + options, chain, folder.resolve("table"))
                        .json())
                .isEmpty();

        List<String> lines = Files.readAllLines(folder.resolve("table"));
        assertThat(lines.size()).isEqualTo(vertices);
        assertThat(lines.stream()
                        .filter(line -> line.endsWith("\"component\":0}"))
                        .distinct()
                        .count())
                .isEqualTo(vertices);
    }
}
