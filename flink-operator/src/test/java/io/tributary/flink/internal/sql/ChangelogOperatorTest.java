package io.tributary.flink.internal.sql;

import static org.apache.flink.types.RowKind.INSERT;
import static org.apache.flink.types.RowKind.UPDATE_AFTER;
import static org.apache.flink.types.RowKind.UPDATE_BEFORE;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.Change;
import io.tributary.flink.TributaryTypes;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangelogOperatorTest {
    private static final Change<String> AB = Change.insert("a", "b");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUpdateThatKeepsItsEndsDeletesNothingWhereverARestoreFalls(boolean keyed) throws Exception {
        List<Row> rows = List.of(
                row(INSERT, "b", 1),
                row(INSERT, "c", 2),
                row(UPDATE_BEFORE, "b", 1),
                row(UPDATE_AFTER, "b", 1),
                row(UPDATE_BEFORE, "b", 1),
                row(UPDATE_BEFORE, "c", 2),
                row(UPDATE_AFTER, "b", 1),
                row(UPDATE_AFTER, "c", 2));
        for (int cut = 0; cut <= rows.size(); cut++) {
            assertThat(changes(keyed, rows, cut))
                    .hasSize(keyed ? 5 : 2)
                    .allMatch(change -> change.op() == EdgeBatch.Op.INSERT);
        }
    }

    @Test
    void anUpdateOfAnEndOrAKeyDeletesFirstWhereverARestoreFalls() throws Exception {
        List<Row> rows = List.of(row(INSERT, "b", 1), row(UPDATE_BEFORE, "b", 1), row(UPDATE_AFTER, "c", 2));
        Change<String> moved = Change.insert("a", "c");
        for (int cut = 0; cut <= rows.size(); cut++) {
            assertThat(changes(false, rows, cut)).containsExactly(AB, Change.delete("a", "b"), moved);
            assertThat(changes(true, rows, cut))
                    .containsExactly(AB.withKey("1:1"), Change.deleteKey("1:1"), moved.withKey("1:2"));
        }
    }

    @Test
    void anUpdateOfARowThatWasNeverReadInsertsIt() throws Exception {
        assertThat(changes(false, List.of(row(UPDATE_BEFORE, "b", 1), row(UPDATE_AFTER, "b", 1)), 0))
                .containsExactly(AB);
    }

    @Test
    void anOldRowWithNoNewOneIsDeletedAfterAWhileOrAtTheEnd() throws Exception {
        try (OneInputStreamOperatorTestHarness<Row, Change<String>> rows = harness(false)) {
            rows.open();
            rows.processElement(row(UPDATE_BEFORE, "c", 2), 0);
            rows.processElement(row(UPDATE_AFTER, "c", 2), 0);
            rows.getOutput().clear();
            rows.setProcessingTime(1);
            rows.processElement(row(UPDATE_BEFORE, "b", 1), 0);
            rows.setProcessingTime(ChangelogOperator.HOLD_MILLIS);
            assertThat(rows.extractOutputValues()).isEmpty();
            rows.setProcessingTime(ChangelogOperator.HOLD_MILLIS + 1);
            assertThat(rows.extractOutputValues()).containsExactly(Change.delete("a", "b"));
        }
        assertThat(changes(false, List.of(row(INSERT, "b", 1), row(UPDATE_BEFORE, "b", 1)), 0))
                .containsExactly(AB, Change.delete("a", "b"));
    }

    @Test
    void anUpdateToANullKeyDeletesTheOldRowAtOnce() throws Exception {
        try (OneInputStreamOperatorTestHarness<Row, Change<String>> rows = harness(true)) {
            rows.open();
            rows.processElement(row(UPDATE_BEFORE, "b", 1), 0);
            rows.processElement(Row.ofKind(UPDATE_AFTER, "a", "b", null), 0);
            assertThat(rows.extractOutputValues()).containsExactly(Change.deleteKey("1:1"));
        }
    }

    private static Row row(RowKind kind, String dst, int key) {
        return Row.ofKind(kind, "a", dst, key);
    }

    private static OneInputStreamOperatorTestHarness<Row, Change<String>> harness(boolean keyed) throws Exception {
        OneInputStreamOperatorTestHarness<Row, Change<String>> harness =
                new OneInputStreamOperatorTestHarness<>(new ChangelogOperator<>(IdType.TEXT, keyed));
        harness.setup(TributaryTypes.<String>change().createSerializer(null));
        return harness;
    }

    /** What reaches the graph, with a checkpoint and a restore before the row {@code cut}. */
    private static List<Change<String>> changes(boolean keyed, List<Row> rows, int cut) throws Exception {
        List<Change<String>> changes = new ArrayList<>();
        OperatorSubtaskState saved;
        try (OneInputStreamOperatorTestHarness<Row, Change<String>> first = harness(keyed)) {
            first.open();
            for (Row row : rows.subList(0, cut)) {
                first.processElement(row, 0);
            }
            first.prepareSnapshotPreBarrier(1);
            saved = first.snapshot(1, 0);
            changes.addAll(first.extractOutputValues());
        }
        try (OneInputStreamOperatorTestHarness<Row, Change<String>> second = harness(keyed)) {
            second.initializeState(saved);
            second.open();
            for (Row row : rows.subList(cut, rows.size())) {
                second.processElement(row, 0);
            }
            second.getOperator().finish();
            changes.addAll(second.extractOutputValues());
        }
        return keyed ? changes : counted(changes);
    }

    private static List<Change<String>> counted(List<Change<String>> changes) throws Exception {
        try (OneInputStreamOperatorTestHarness<Change<String>, Change<String>> pairs =
                new KeyedOneInputStreamOperatorTestHarness<>(
                        new PairCounter<String>(), PairCounter::pairOf, Types.STRING)) {
            pairs.setup(TributaryTypes.<String>change().createSerializer(null));
            pairs.open();
            for (Change<String> change : changes) {
                pairs.processElement(change, 0);
            }
            return pairs.extractOutputValues();
        }
    }
}
