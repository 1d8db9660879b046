package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunFilesTest {
    @TempDir
    Path folder;

    @Test
    void awkwardGraphsAreRight() throws IOException {
        assertThat(counts("text", "")).containsExactly(0L, 0L, 0L, 0L);
        assertThat(counts("text", "a,a\nAa,BB\nBB,Aa\nAa,BB\n7,007\n")).containsExactly(5L, 5L, 3L, 2L);
        assertThat(counts("int64", "-9223372036854775808,0\n-1,0\n4294967296,8589934592\n7,007\n"))
                .containsExactly(6L, 4L, 3L, 3L);
    }

    @ParameterizedTest
    @CsvSource({"star,false", "star,true", "path,false", "path,true"})
    void aMillionVerticesInEitherOrderAreOneComponent(String shape, boolean reversed) throws IOException {
        String edges = IntStream.range(1, 1_000_000)
                .map(i -> reversed ? 1_000_000 - i : i)
                .mapToObj(i -> i + "," + (shape.equals("star") ? 0 : i - 1))
                .collect(Collectors.joining("\n"));
        assertThat(counts(reversed ? "text" : "int64", edges)).containsExactly(1_000_000L, 999_999L, 1L, 1_000_000L);
    }

    @Test
    void aDirectoryIsReadWithoutMarkersAndHiddenFiles() throws IOException {
        write("parts/part-0", "src,dst\na,b\n");
        write("parts/day=2/part-0", "src,dst\nb,c\n");
        write("parts/_SUCCESS", "x,y\n");
        write("parts/.part-0.crc", "x,y\n");
        assertThat(Outcome.of("run --edges ?", folder.resolve("parts")).counts())
                .containsExactly(3L, 2L, 1L, 3L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"components.csv", "components.jsonl"})
    void componentsCarryOnIntoTheNextRun(String name) throws IOException {
        Path components = folder.resolve(name);
        assertThat(Outcome.of(
                                "run --edges ? --components ? --parallelism 2",
                                write("1.csv", "a,=1+1\nc,d\nlone,lone\n"),
                                components)
                        .json())
                .isEmpty();
        Path queries = write("q.jsonl", "{\"op\":\"component\",\"vertex\":\"=1+1\"}\n");
        List<JsonNode> answers = Outcome.of(
                        "run --edges ? --edges ? --queries ?", components, write("2.csv", "d,a\n"), queries)
                .json();
        assertThat(answers)
                .singleElement()
                .satisfies(answer -> assertThat(answer.get("size").asInt()).isEqualTo(4));
    }

    @Test
    void aBadRecordEndsTheRunAndLeavesTheOutputAsItWas() throws IOException {
        Path edges = write("edges.csv", "a,b\nc,d\ne,\n");
        Path kept = write("out.csv", "yesterday");
        Outcome.of("run --edges ? --components ?", edges, kept).assertRefused(edges + ":3: ");
        assertThat(kept).hasContent("yesterday");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("edges.csv", "out.csv");
    }

    @Test
    void rejectsTakeBadRecordsAndBlockedEdgesAndABadQueryIsAnswered() throws IOException {
        Path edges = write("edges.csv", "a,undefined\nb,undefined\nc,\nd,junk\n");
        Path queries = write("q.jsonl", "{\"id\":1,\"src\":\"a\",\"dst\":\"b\"}\n{\"id\":2,\"op\":\"shortest\"}\n");
        Path rejects = folder.resolve("rejects.jsonl");
        List<JsonNode> answers = Outcome.of(
                        "run --edges ? --queries ? --rejects ? --block-id undefined --block-ids ?",
                        edges,
                        queries,
                        rejects,
                        write("ids.txt", "junk\n"))
                .json();
        assertThat(answers)
                .map(answer -> answer.get("id") + " " + answer.path("connected").asText() + answer.has("error"))
                .containsExactlyInAnyOrder("1 falsefalse", "2 true");
        assertThat(Outcome.parse(Files.readString(rejects))).hasSize(5);
    }

    @Test
    void aJunkIdThatIsNotBlockedIsNamedOnce() throws IOException {
        Outcome outcome = Outcome.of("run --edges ?", write("edges.csv", "a,undefined\nb,undefined\n"));
        assertThat(outcome.counts()).containsExactly(3L, 2L, 1L, 3L);
        assertThat(outcome.err()).containsOnlyOnce("\"undefined\" looks like a placeholder");
    }

    @Test
    void mergesGoToStandardOutputAndTheReportToItsFile() throws IOException {
        Path report = folder.resolve("report.html");
        Outcome outcome = Outcome.of(
                "run --edges ? --merges - --report ? --parallelism 3", write("edges.csv", "<b>,long-id\n"), report);
        assertThat(outcome.out()).isEqualTo("{\"from\":\"long-id\",\"into\":\"<b>\",\"fromSize\":1,\"size\":2}\n");
        assertThat(report).content().contains("<td>&#60;b&#62;</td>");
    }

    @Test
    void aFinishedRunsStateTakesNoMoreInput() throws IOException {
        Path state = folder.resolve("state");
        assertThat(Outcome.of("run --edges ? --state-dir ?", write("1.csv", "a,b\n"), state)
                        .counts())
                .containsExactly(2L, 1L, 1L, 2L);
        Outcome.of("run --edges ? --state-dir ?", write("2.csv", "b,c\n"), state)
                .assertRefused("has finished");
    }

    @Test
    void mistakesAreNamedWithTheirRemedy() throws IOException {
        Path edges = write("edges.csv", "a,b\n");
        Outcome.of("run --edge ?", edges).assertRefused("'--edge'", "--edges");
        Outcome.of("run --edges ? --paralelism 2", edges).assertRefused("--parallelism");
        Outcome.of("run --edges ?", folder.resolve("absent")).assertRefused("absent: no such file");
        Outcome.of("run --edges ? --batch-size 0", edges).assertRefused("--batch-size is 0");
        Outcome.of("run --edges ? --batch-time 5", edges).assertRefused("200ms");
        Outcome.of("run --edges kafka:edges").assertRefused("--bootstrap-servers");
        Outcome.of("run --edges kafka:edges --components out.csv").assertRefused("--bounded");
        Outcome.of("run --edges ? --components ?", edges, Files.createSymbolicLink(folder.resolve("link"), edges))
                .assertRefused("is an output and also");
        Outcome.of("run --edges ? --components ?", edges, folder.resolve("absent/out.csv"))
                .assertRefused("does not exist");
        Outcome.of("run --edges ? --ids int64 --block-id x", edges).assertRefused("--block-id");
        Outcome.of("generate rmat --vertices 0").assertRefused("vertices");
    }

    @Test
    void generateRepeatsItselfAndRunReadsIt() throws IOException {
        String grid = Outcome.of("generate grid --vertices 1000 --seed 3").out();
        assertThat(Outcome.of("generate grid --vertices 1000 --seed 3").out()).isEqualTo(grid);
        assertThat(counts("int64", grid)).containsExactly(1000L, 3000L, 1L, 1000L);
    }

    private List<Long> counts(String ids, String edges) throws IOException {
        return Outcome.of("run --ids ? --edges ?", ids, write("edges.csv", edges))
                .counts();
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }
}
