package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outputs that cannot be written. {@code OutputFilesIT} has the cases that need a process of their own. */
@Timeout(60)
class RunOutputsTest {
    private static final Path FULL = Path.of("/dev/full");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "answers,false",
        "merges,false",
        "assignments,false",
        "rejects,false",
        "components,false",
        "report,false",
        "assignments,true",
        "report,true"
    })
    void aFullOutputIsNamedAndTheOthersStayAsTheyWere(String output, boolean withState, @TempDir Path state)
            throws IOException {
        assumeTrue(Files.exists(FULL));
        Path edges = Files.writeString(folder.resolve("edges.csv"), "a,b\nb,junk\n");
        Path kept = Files.writeString(folder.resolve("kept"), "yesterday");
        Path full = Files.createSymbolicLink(folder.resolve("full"), FULL);
        String other = output.equals("merges") ? "components" : "merges";
        Outcome outcome = Outcome.of(
                "run --edges ? --block-id junk --" + output + " ? --" + other + " ?"
                        + (withState ? " --state-dir ?" : ""),
                edges,
                full,
                kept,
                state);
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err().lines().filter(line -> !line.startsWith("INFO ")))
                .containsExactly("tributary: cannot write " + full + ": No space left on device");
        assertThat(kept).hasContent("yesterday");
        if (!withState) {
            assertThat(folder.toFile().list()).containsExactlyInAnyOrder("edges.csv", "kept", "full");
        }
    }
}
