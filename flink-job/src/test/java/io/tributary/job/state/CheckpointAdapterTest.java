package io.tributary.job.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.job.file.FilesSplit;
import io.tributary.kafka.internal.split.TopicSplit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.util.SerializedThrowable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the savepoints that the releases have left. {@code FixturesIT} shows the runs. */
class CheckpointAdapterTest {
    private static final Path FIXTURES =
            Path.of(System.getProperty("tributary.root"), "system-tests/src/test/fixtures");

    /** One record had been written to each of the first two partitions. */
    @ParameterizedTest
    @ValueSource(strings = {"v1-text", "v2-shards"})
    void aTopicsSourceHasTheOffsetsThatWereRead(String fixture) throws IOException {
        SavedOperator source = operators(fixture).get("tributary/edges/kafka:" + fixture + "-edges");
        assertThat(source.finished()).isFalse();
        assertThat(source.splits(TopicSplit.SERIALIZER).stream()
                        .filter(split -> split.offset() > 0)
                        .collect(Collectors.toMap(split -> split.partition().partition(), TopicSplit::offset)))
                .isEqualTo(Map.of(0, 1L, 1, 1L));
    }

    /** Both runs had read their one file, and in the second its source had also ended. */
    @Test
    void aFilesSourceHasItsPositionUntilItIsFinished() throws IOException {
        String uid = "tributary/edges/file:27-793058c6";
        assertThat(operators("v1-text").get(uid).splits(FilesSplit.SERIALIZER)).containsExactly(new FilesSplit(1, 0));
        assertThat(operators("v1-text").get(uid).finished()).isFalse();
        assertThat(operators("v1-int64-event-time-killed").get(uid).finished()).isTrue();
    }

    @Test
    void theCoordinatorHasTheFactsOfTheManifest() throws IOException {
        assertThat(RestoreCheckCoordinator.descriptions(
                        operators("v2-changing").get(RestoreCheck.UID).coordinatorState()))
                .containsKey("edges/kafka:v2-changing-edges")
                .isEqualTo(Manifest.read(FIXTURES.resolve("v2-changing/run-1")).facts());
    }

    /** Eight vertices fill one shard of six, and leave the third empty. */
    @Test
    void onlyAShardInUseHasState() throws IOException {
        Map<String, SavedOperator> saved = operators("v2-shards");
        assertThat(saved.get("tributary/graph/shard-2")).matches(shard -> shard.hasState() && shard.bytes() > 0);
        assertThat(saved.get("tributary/graph/shard-3")).matches(shard -> !shard.hasState() && shard.bytes() == 0);
    }

    @Test
    void anOperatorWithASavedUidHasTheSavedId() throws IOException {
        Map<String, SavedOperator> saved = operators("v2-shards");
        StreamExecutionEnvironment env = new StreamExecutionEnvironment();
        env.fromSequence(0, 1).uid("tributary/graph/shard-2").sinkTo(new DiscardingSink<>());
        assertThat(CheckpointAdapter.operatorIds(env.getStreamGraph()))
                .contains(saved.get("tributary/graph/shard-2").id())
                .doesNotContain(saved.get("tributary/graph/shard-3").id());
    }

    @Test
    void theCausesOfATasksFailureHaveTheirOwnClasses() {
        IOException cause = new IOException("no room");
        assertThat(CheckpointAdapter.causes(new IllegalStateException(new SerializedThrowable(cause))))
                .hasExactlyElementsOfTypes(IllegalStateException.class, IOException.class);
    }

    private static Map<String, SavedOperator> operators(String fixture) throws IOException {
        try (Stream<Path> files = Files.walk(FIXTURES.resolve(fixture))) {
            Path metadata =
                    files.filter(file -> file.endsWith("_metadata")).findFirst().orElseThrow();
            return CheckpointAdapter.read(metadata.toString()).stream()
                    .filter(operator -> !operator.uid().isEmpty())
                    .collect(Collectors.toMap(SavedOperator::uid, operator -> operator));
        }
    }
}
