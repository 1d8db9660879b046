package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.Connectivity;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionTest {
    @Test
    void theStateFormatThatIsShownIsTheOneThatIsWritten(@TempDir Path folder) throws IOException {
        int format;
        try (Connectivity<Long> graph = Connectivity.int64().build()) {
            format = ByteBuffer.wrap(graph.snapshot().page(0))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getShort("TRIB".length());
        }
        assertThat(Outcome.of("--version").out().strip()).endsWith(" (state format " + format + ")");

        Path edges = Files.writeString(folder.resolve("edges.csv"), "1,2\n");
        Outcome run = Outcome.of("run --edges ? --state-dir ?", edges, folder.resolve("state"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readAllLines(folder.resolve("state/run-1/run.properties")))
                .contains("format=" + format);
    }
}
