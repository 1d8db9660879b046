package io.tributary.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run without Flink writes what the same run on Flink does. */
class TwoHostsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--merges OUT/merges --components OUT/components.csv --report OUT/report.html",
                "--ids int64 --block-id 7 --merges OUT/merges --components OUT/components.jsonl --algorithm simple",
                "--deletions --assignments OUT/assignments --components OUT/components.parquet",
                "--link a=src,b=dst --limit a=3 --max-size 9 --assignments OUT/assignments --report OUT/report.html"
            })
    void everyOutputHasTheSameLines(String options) throws IOException {
        Random random = new Random(options.hashCode());
        Files.write(
                folder.resolve("edges.jsonl"),
                Stream.generate(() -> "{\"op\":\"%s\",\"src\":%s,\"dst\":%d}"
                                .formatted(
                                        random.nextInt(5) == 0 ? "delete" : "insert",
                                        random.nextInt(50) == 0 ? "null" : random.nextInt(300),
                                        random.nextInt(300)))
                        .limit(600)
                        .toList());
        Files.write(
                folder.resolve("queries.jsonl"),
                Stream.generate(() -> List.of(
                                        "{\"src\":%d,\"dst\":5}",
                                        "{\"vertex\":%d}",
                                        "{\"op\":\"stats\",\"id\":%d}",
                                        "{\"op\":\"none\",\"id\":%d}")
                                .get(random.nextInt(4))
                                .formatted(random.nextInt(320)))
                        .limit(200)
                        .toList());

        Map<String, List<String>> direct = outputs("direct", options + " --parallelism 1");
        assertThat(direct)
                .hasSizeGreaterThan(3)
                .allSatisfy((name, lines) -> assertThat(lines).as(name).isNotEmpty());
        assertThat(direct).isEqualTo(outputs("flink", options + " -Dpipeline.name=test"));
    }

    /** No minibatch closes by the clock, so both hosts cut the same ones. */
    private Map<String, List<String>> outputs(String name, String options) throws IOException {
        Path out = Files.createDirectory(folder.resolve(name));
        String command =
                "run --edges IN/edges.jsonl --queries IN/queries.jsonl --answers OUT/answers --rejects OUT/rejects --batch-size 37 --batch-time 1h "
                        + options;
        Object[] paths = Pattern.compile("(IN|OUT)/(\\S+)")
                .matcher(command)
                .results()
                .map(path -> (path.group(1).equals("IN") ? folder : out).resolve(path.group(2)))
                .toArray();
        assertThat(Outcome.of(command.replaceAll("(IN|OUT)/\\S+", "?"), paths).json())
                .isEmpty();
        Map<String, List<String>> outputs = new TreeMap<>();
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.toList()) {
                outputs.put(
                        file.getFileName().toString(),
                        Files.readAllLines(file, ISO_8859_1).stream().sorted().toList());
            }
        }
        return outputs;
    }
}
