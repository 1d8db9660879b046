package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run with shards writes what the same run does without. */
class RunShardsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--ids int64 --block-id 7", "--link b=dst,a=src --parallelism 2"})
    void everyOutputHasTheSameLines(String options) throws IOException {
        Random random = new Random(options.hashCode());
        Files.write(
                folder.resolve("edges"),
                Stream.generate(() -> "{\"src\":%d,\"dst\":%d}".formatted(random.nextInt(300), random.nextInt(300)))
                        .limit(400)
                        .toList());
        List<String> forms = options.contains("--link")
                ? List.of("{\"src\":\"a:%d\",\"dst\":\"b:5\"}", "{\"vertex\":\"a:%d\"}", "{\"op\":\"stats\",\"id\":%d}")
                : List.of("{\"src\":%d,\"dst\":5}", "{\"vertex\":%d}", "{\"src\":%d,\"dst\":9}");
        Files.write(
                folder.resolve("queries"),
                Stream.generate(() -> forms.get(random.nextInt(3)).formatted(random.nextInt(320)))
                        .limit(200)
                        .toList());

        assertThat(outputs("sharded", options + " --shards 12 --shard-size 70"))
                .allSatisfy(lines -> assertThat(lines).hasSizeGreaterThan(20))
                .isEqualTo(outputs("whole", options));
    }

    private List<List<String>> outputs(String name, String options) throws IOException {
        Path out = Files.createDirectory(folder.resolve(name));
        List<Path> files = Stream.of("answers", "merges", "components", "report")
                .map(out::resolve)
                .toList();
        Outcome.of(
                        "run --batch-size 37 --batch-time 1h --answers ? --merges ? --components ? --report ? --edges ? --queries ? "
                                + options,
                        Stream.concat(
                                        files.stream(),
                                        Stream.of("edges", "queries").map(folder::resolve))
                                .toArray())
                .json();
        List<List<String>> outputs = new ArrayList<>();
        for (Path file : files) {
            outputs.add(Files.readAllLines(file).stream().sorted().toList());
        }
        return outputs;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--deletions",
                "--window 1h",
                "--edge-key id",
                "--paths",
                "--assignments -",
                "--max-size 3",
                "--limit a=1 --link a,b",
                "--consistency event-time"
            })
    void whatShardsCannotDoIsRefusedBeforeTheRun(String option) {
        Outcome.of("run --edges unread.csv --shards 2 " + option)
                .assertRefused("--shards does not go with " + option.split(" ")[0]);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"--shards 0|use 1 to", "--shard-size 9|needs --shards", "--shards 2 --shard-size 1|use 2 to"})
    void soIsABadNumber(String options, String words) {
        Outcome.of("run --edges unread.csv " + options).assertRefused(words);
    }
}
