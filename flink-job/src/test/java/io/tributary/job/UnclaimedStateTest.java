package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.jobgraph.OperatorID;
import org.apache.flink.runtime.state.memory.ByteStreamStateHandle;
import org.apache.flink.streaming.api.graph.StreamGraphHasherV2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resumes from a savepoint that has state for operators which the run lacks. */
class UnclaimedStateTest {
    private static final String IGNORE = "execution.state-recovery.ignore-unclaimed-state";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"audit", "tributary/graph/of-a-later-release", "tributary/edges/kafka:left-out"})
    void stateThatMayBeNeededIsRefusedByItsUid(String uid) throws IOException {
        save("tributary/merges/file", uid);
        Outcome outcome = resume("");
        outcome.assertRefused(uid, "-D" + IGNORE + "=true");
        assertThat(outcome.err().lines().filter(line -> !line.contains("Resuming from")))
                .hasSize(1);
        assertThat(folder.resolve("state/run-2")).doesNotExist();
    }

    @Test
    void theStateOfOutputsAndQueriesThatAreGoneIsDropped() throws IOException {
        save(
                "tributary/merges/file",
                "tributary/assignments/topic",
                "Sink Committer: tributary/rejects/parts",
                "tributary/report",
                "tributary/queries/kafka:asked",
                "dataStreamCollect_17");
        assertThat(resume("").counts()).containsExactly(2L, 1L, 1L, 2L);
    }

    @Test
    void aUserMayDropAnyState() throws IOException {
        save("audit");
        assertThat(resume(" -D" + IGNORE + "=true").counts()).containsExactly(2L, 1L, 1L, 2L);
    }

    @Test
    void aUserMayForbidDroppingAny() throws IOException {
        save("tributary/merges/file");
        resume(" -D" + IGNORE + "=false").assertRefused("tributary/merges/file", IGNORE);
    }

    @Test
    void aSavepointThatIsNamedLosesNothingUnasked() throws IOException {
        resume(" -Dexecution.state-recovery.path=" + save("tributary/merges/file"))
                .assertRefused("tributary/merges/file", IGNORE);
    }

    private Outcome resume(String settings) throws IOException {
        return Outcome.of(
                "run --edges ? --state-dir ?" + settings,
                Files.writeString(folder.resolve("edges.csv"), "a,b"),
                folder.resolve("state"));
    }

    private Path save(String... uids) throws IOException {
        Path savepoint = Files.createDirectories(folder.resolve("state/run-1/savepoint-1"));
        Files.writeString(savepoint.resolveSibling("run.properties"), "format=2\nstate=saved\n");
        List<OperatorState> operators =
                Stream.of(uids).map(UnclaimedStateTest::operator).toList();
        try (OutputStream out = Files.newOutputStream(savepoint.resolve("_metadata"))) {
            Checkpoints.storeCheckpointMetadata(new CheckpointMetadata(1, operators, List.of()), out);
        }
        return savepoint;
    }

    private static OperatorState operator(String uid) {
        OperatorID id = new OperatorID(StreamGraphHasherV2.generateUserSpecifiedHash(uid));
        OperatorState state = new OperatorState("a step", uid, id, 1, 128);
        state.setCoordinatorState(new ByteStreamStateHandle(uid, new byte[] {1}));
        return state;
    }
}
