package io.tributary.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.system.rig.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers that list many ids take little heap, on either host. */
class LongAnswersIT {
    @TempDir
    Path folder;

    @Test
    void manyListsOfMembersFitASmallHeap() throws Exception {
        Files.write(
                folder.resolve("star.csv"),
                IntStream.range(1, 50_000).mapToObj(i -> i + ",0").toList());
        Files.writeString(
                folder.resolve("asked.jsonl"), "{\"op\":\"members\",\"vertex\":0,\"limit\":1000000}\n".repeat(60));

        assertThat(Program.local(folder, "run --edges star.csv --queries asked.jsonl", "-Xmx96m")
                        .results())
                .map(answer -> answer.get("members").size())
                .hasSize(60)
                .containsOnly(50_000);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"--paths", "--deletions", "--paths -Dpipeline.name=flink"})
    void aPathIsCutBeforeItsIdsAreMade(String options) throws Exception {
        String padding = "x".repeat(2000);
        Files.write(
                folder.resolve("chain.csv"),
                IntStream.range(0, 50_000)
                        .mapToObj(i -> padding + i + "," + padding + (i + 1))
                        .toList());
        Files.writeString(
                folder.resolve("asked.jsonl"),
                "{\"op\":\"path\",\"src\":\"%s0\",\"dst\":\"%1$s50000\"}\n"
                        .formatted(padding)
                        .repeat(3));

        String command = "run --edges chain.csv --queries asked.jsonl --batch-size 500 " + options;
        assertThat(Program.local(folder, command, "-Xmx300m").results())
                .hasSize(3)
                .allSatisfy(answer -> {
                    List<String> path = answer.get("path")
                            .valueStream()
                            .map(id -> id.asText().substring(padding.length()))
                            .toList();
                    assertThat(path)
                            .isEqualTo(IntStream.range(0, 447)
                                    .mapToObj(String::valueOf)
                                    .toList());
                    assertThat(answer.get("truncated").asBoolean()).isTrue();
                    assertThat(answer.get("length").asInt()).isEqualTo(50_001);
                });
    }
}
