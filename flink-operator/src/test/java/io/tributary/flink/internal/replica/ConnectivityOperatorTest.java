package io.tributary.flink.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.core.Merge;
import io.tributary.core.TextEdges;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Answer;
import io.tributary.flink.Consistency;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.ordering.Sequencer;
import io.tributary.flink.internal.wire.Outputs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectivityOperatorTest {
    private static final Query<String> A_B = Query.connected("a", "b");

    private GraphSpec<String> spec = GraphSpec.of(IdType.TEXT).with(EngineOptions.MERGES, true);

    @Test
    void aLoneEdgeIsAppliedWhenTheBatchTimeIsUp() throws Exception {
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.add(edge("b", "a"), Progress.NONE);
            replica.harness.setProcessingTime(
                    spec.get(OperatorOptions.BATCH_TIME).toMillis() - 1);
            assertThat(replica.merges()).isEmpty();
            replica.harness.setProcessingTime(
                    spec.get(OperatorOptions.BATCH_TIME).toMillis());
            assertThat(replica.merges()).containsExactly(new Merge<>("b", "a", 1, 2));
        }
    }

    @Test
    void aFullBatchIsAppliedAtOnceAndReportsItsNetEffect() throws Exception {
        spec = spec.with(OperatorOptions.BATCH_SIZE, 3);
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.add(edge("c", "b").add("b", "a").add("a", "c").add("x", "y"), Progress.NONE);
            assertThat(replica.merges())
                    .containsExactlyInAnyOrder(new Merge<>("c", "a", 1, 3), new Merge<>("b", "a", 1, 3));
        }
    }

    @Test
    void aQueryWaitsForEveryPartitionThatItNames() throws Exception {
        Query<String> query = A_B.withAfter(Progress.of(Map.of("p", 2L, "q", 1L, "empty", 0L)));
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.ask(query);
            replica.add(edge("a", "x"), Progress.of("p", 5));
            replica.harness.setProcessingTime(60_000);
            assertThat(replica.answers()).isEmpty();
            replica.add(edge("x", "b"), Progress.of("q", 1));
            assertThat(replica.answers()).containsExactly(connected(query, true, true));
        }
    }

    @Test
    void latestNeverWaits() throws Exception {
        spec = spec.with(OperatorOptions.CONSISTENCY, Consistency.LATEST);
        Query<String> query = A_B.withAfter(Progress.of("p", 9));
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.add(edge("a", "b"), Progress.NONE);
            replica.ask(query);
            assertThat(replica.answers()).containsExactly(connected(query, false, true));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pastTheBoundTheOldestIsAnsweredAsIncompleteUnlessTheRunIsBounded(boolean bounded) throws Exception {
        spec = spec.with(OperatorOptions.MAX_WAITING, 1);
        spec = spec.with(OperatorOptions.EDGES_BOUNDED, bounded);
        spec = spec.with(OperatorOptions.QUERIES_BOUNDED, bounded);
        Query<String> oldest = A_B.withId("oldest").withAfter(Progress.of("p", 1));
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.ask(oldest);
            replica.ask(oldest.withId("newest"));
            assertThat(replica.answers()).isEqualTo(bounded ? List.of() : List.of(connected(oldest, false, false)));
        }
    }

    @Test
    void aQueryAheadOfAQuietWatermarkIsAnsweredAsIncomplete() throws Exception {
        spec = spec.with(OperatorOptions.CONSISTENCY, Consistency.EVENT_TIME);
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.ask(A_B.withAt(100));
            replica.add(edge("a", "x").at(5), Progress.of(Sequencer.TIME, 50));
            replica.harness.setProcessingTime(
                    spec.get(OperatorOptions.QUIET_TIMEOUT).toMillis() - 1);
            assertThat(replica.answers()).isEmpty();
            replica.harness.setProcessingTime(
                    spec.get(OperatorOptions.QUIET_TIMEOUT).toMillis() + 1000);
            assertThat(replica.answers()).containsExactly(connected(A_B.withAt(100), false, false));
        }
    }

    @Test
    void aQueryThatCannotBeAnsweredIsRefusedWithTheRemedy() throws Exception {
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.ask(Query.path("a", "b"));
            replica.ask(A_B.withAt(1));
            replica.ask(Query.component("x".repeat(5000)));
            assertThat(replica.answers())
                    .map(answer -> ((Answer.Refused<String>) answer).reason())
                    .satisfiesExactly(
                            reason -> assertThat(reason).contains("--paths"),
                            reason -> assertThat(reason).contains("event-time"),
                            reason -> assertThat(reason).contains("4 KiB"));
        }
    }

    @ParameterizedTest
    @CsvSource({"false,--paths", "true,a path query takes no time"})
    void aPathQueryWithATimeIsRefusedForItsFirstFault(boolean paths, String reason) throws Exception {
        spec = spec.with(EngineOptions.PATHS, paths);
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.ask(Query.path("a", "b").withAt(1));
            assertThat(replica.answers())
                    .map(answer -> ((Answer.Refused<String>) answer).reason())
                    .singleElement()
                    .asString()
                    .contains(reason);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,3", "3,1", "2,3"})
    void aCheckpointHoldsOneCopyWithTheOpenBatchAndTheWaitingQueries(int before, int after) throws Exception {
        OperatorSubtaskState[] states = new OperatorSubtaskState[before];
        for (int index = 0; index < before; index++) {
            try (Replica<String> replica = new Replica<>(spec, before, index, null)) {
                for (int i = 0; i < 5000; i++) {
                    replica.add(edge("a", "v" + i), Progress.of("p", 1));
                }
                replica.ask(A_B.withId("q" + index).withAfter(Progress.of(Map.of("p", 1L, "q", 1L))));
                states[index] = replica.checkpoint();
                assertThat(replica.merges()).hasSize(index == 0 ? 5000 : 0);
                assertThat(states[index].getStateSize() > 5000)
                        .as("replica %d holds the graph", index)
                        .isEqualTo(index == 0);
            }
        }
        OperatorSubtaskState all = AbstractStreamOperatorTestHarness.repackageState(states);
        List<Answer<String>> answers = new ArrayList<>();
        for (int index = 0; index < after; index++) {
            OperatorSubtaskState share =
                    AbstractStreamOperatorTestHarness.repartitionOperatorState(all, 128, before, after, index);
            try (Replica<String> replica = new Replica<>(spec, after, index, share)) {
                replica.add(edge("v4999", "b"), Progress.of("q", 1));
                answers.addAll(replica.answers());
                assertThat(replica.checkpoint().getStateSize() > 5000).isEqualTo(index == 0);
            }
        }
        assertThat(answers)
                .hasSize(before)
                .doesNotHaveDuplicates()
                .allSatisfy(answer -> assertThat(answer).isEqualTo(connected(answer.query(), true, true)));
    }

    @Test
    void aRestoreAfterTheEndDoesNotListTheComponentsAgain() throws Exception {
        spec = spec.with(OperatorOptions.COMPONENTS, true);
        OperatorSubtaskState state;
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.add(edge("a", "b"), Progress.NONE);
            replica.harness.endInput2();
            replica.harness.getOperator().finish();
            assertThat(replica.harness.getSideOutput(Outputs.components())).hasSize(2);
            state = replica.checkpoint();
        }
        try (Replica<String> replica = new Replica<>(spec, 1, 0, state)) {
            replica.harness.getOperator().finish();
            assertThat(replica.harness.getSideOutput(Outputs.components())).isNull();
        }
    }

    @Test
    void drainingLiveEdgesMakesNoAnswerComplete() throws Exception {
        Query<String> waiting = A_B.withAfter(Progress.of("p", 1));
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.ask(waiting);
            replica.harness.endInput2();
            replica.ask(A_B);
            assertThat(replica.answers())
                    .containsExactly(connected(waiting, false, false), connected(A_B, false, false));
        }
    }

    @Test
    void stateOfAnotherKindIsRefusedByName() throws Exception {
        OperatorSubtaskState state;
        try (Replica<String> replica = new Replica<>(spec)) {
            replica.add(edge("a", "b"), Progress.NONE);
            state = replica.checkpoint();
        }
        assertThatThrownBy(() -> new Replica<>(GraphSpec.of(IdType.INT64), 1, 0, state))
                .rootCause()
                .hasMessageContainingAll("text", "int64");
        spec = spec.with(EngineOptions.PATHS, true);
        assertThatThrownBy(() -> new Replica<>(spec, 1, 0, state)).rootCause().hasMessageContaining("paths");
    }

    private static EdgeBatch<String> edge(String src, String dst) {
        return new TextEdges().add(src, dst);
    }

    private static Answer<String> connected(Query<String> query, boolean complete, boolean connected) {
        return new Answer.Connected<>(query, complete, connected, OptionalLong.empty());
    }
}
