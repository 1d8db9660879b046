package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlinkSettingsTest {
    @TempDir
    Path folder;

    /** Flink meets these at each stage from reading its settings to setting up the job. */
    @ParameterizedTest
    @CsvSource({
        "parallelism.default,x",
        "parallelism.default,0",
        "execution.runtime-mode,BATCH",
        "taskmanager.memory.segment-size,3",
        "high-availability.type,nope",
        "restart-strategy.type,nope",
        "execution.checkpointing.storage,nope",
        "execution.checkpointing.dir,absent://bucket/state"
    })
    void aRejectedValueGetsOneSentenceThatNamesItsKeyAlone(String key, String value) throws IOException {
        Outcome outcome = run("-Dpipeline.name=harmless -D" + key + "=" + value);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err())
                .startsWith("Flink rejects the value of -D " + key + ": ")
                .hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rocksdb", "forst"})
    void aStateBackendThatIsNotThereIsNotNeeded(String backend) throws IOException {
        assertThat(run("-Dstate.backend.type=" + backend).counts()).containsExactly(2L, 1L, 1L, 2L);
    }

    private Outcome run(String settings) throws IOException {
        return Outcome.of(
                "run --edges ? --checkpoint-interval 1s " + settings,
                Files.writeString(folder.resolve("edges.csv"), "a,b"));
    }
}
