package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.testing.SharedGraphs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each line of {@code expected.tsv} has a file, options, and the results that are right: figures, or words that must be said. */
class RunSharedInputsTest {
    @TempDir
    Path folder;

    @Test
    void everyFileGivesItsFiguresOrSaysWhyNot() throws IOException {
        List<String> lines = Files.readAllLines(SharedGraphs.input("expected.tsv"));
        assertThat(lines.subList(1, lines.size())).isNotEmpty().allSatisfy(line -> {
            String[] fields = line.split("\t");
            Outcome outcome = Outcome.of(
                    ("run --edges ? " + fields[1].replace("REJECTS", "?")).strip(),
                    SharedGraphs.input(fields[0]),
                    folder.resolve("rejects"));
            assertThat(fields[2].split(" \\| "))
                    .as("%s gave %s", line, outcome)
                    .anyMatch(right -> holds(right, outcome));
        });
    }

    private static boolean holds(String right, Outcome outcome) {
        if (right.startsWith("says ")) {
            return outcome.status() != 1
                    && outcome.err()
                            .lines()
                            .anyMatch(line -> !line.contains(": UTF-8, ") && line.contains(right.substring(5)));
        }
        return outcome.status() == 0
                && outcome.counts()
                        .equals(Stream.of(right.split(" ")).map(Long::valueOf).toList());
    }
}
