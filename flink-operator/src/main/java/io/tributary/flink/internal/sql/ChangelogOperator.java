package io.tributary.flink.internal.sql;

import io.tributary.core.IdType;
import io.tributary.flink.Change;
import io.tributary.flink.TributaryTypes;
import io.tributary.flink.internal.AlignedOperator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;

/**
 * Turns rows into changes, so that an update which keeps its key, or without keys its ends, deletes nothing.
 *
 * <p>Flink sends an update as an old row and then a new one, and a barrier may come between them. So the old row's delete
 * is held, in checkpoints too, until a new row cancels it or shows that it is real. A filter may pass the old row
 * alone, and then it goes on after a while.
 *
 * <p>Without keys, rows are counted, so a held delete may go on from any subtask after a restore. The delete of a key must
 * not overtake that key's later rows, so with keys all rows must come to one subtask.
 */
final class ChangelogOperator<V> extends AlignedOperator<Change<V>> implements OneInputStreamOperator<Row, Change<V>> {
    static final long HOLD_MILLIS = 1_000;

    /** No filter comes before rows with keys, but the alignment of a barrier may keep the new row back. */
    private static final long KEYED_HOLD_MILLIS = 600_000;

    private static final String STATE = "held deletes";
    private static final long serialVersionUID = 1L;

    private final IdType<V> type;
    private final boolean keyed;

    private transient RowReader<V> reader;

    /** How many times each delete is held. A join sends the old rows of all its matches before the new ones. */
    private transient Map<Change<V>, Integer> held;

    private transient long heldSince;
    private transient boolean timerSet;

    ChangelogOperator(IdType<V> type, boolean keyed) {
        this.type = type;
        this.keyed = keyed;
    }

    @Override
    public void open() throws Exception {
        super.open();
        reader = new RowReader<>(type, keyed, getMetricGroup());
        held = new LinkedHashMap<>();
        if (hasState()) {
            state().get().forEach(deletes -> deletes.forEach(this::hold));
        }
    }

    @Override
    public void processElement(StreamRecord<Row> element) {
        edgesArrived();
        RowKind kind = element.getValue().getKind();
        Change<V> change = reader.read(element.getValue());
        if (change == null) {
            // A new row that is passed over still ends its update.
            if (kind == RowKind.UPDATE_AFTER) {
                release();
            }
        } else if (kind == RowKind.UPDATE_BEFORE) {
            hold(change);
        } else if (keyed) {
            // Any change of a key replaces what it held. The rows of other keys may come from other subtasks.
            if (!cancel(change) && kind == RowKind.UPDATE_AFTER) {
                release();
            }
            emit(change);
        } else if (kind == RowKind.UPDATE_AFTER && cancel(change)) {
            emit(change.withKey(PairCounter.KEPT));
        } else {
            release();
            emit(change);
        }
    }

    @Override
    public void finish() {
        release();
    }

    /** The state is one element, which a restore at any parallelism gives to one subtask. */
    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        List<Change<V>> deletes = heldDeletes();
        if (!deletes.isEmpty() || hasState()) {
            state().update(deletes.isEmpty() ? List.of() : List.of(deletes));
        }
    }

    /** State is registered only when needed: this step's uid changes with the plan, and state would then block a restore. */
    private boolean hasState() {
        return getOperatorStateBackend().getRegisteredStateNames().contains(STATE);
    }

    private ListState<List<Change<V>>> state() throws Exception {
        return getOperatorStateBackend()
                .getListState(new ListStateDescriptor<>(STATE, Types.LIST(TributaryTypes.<V>change())));
    }

    private void hold(Change<V> delete) {
        if (held.isEmpty()) {
            heldSince = processingTimeService.getCurrentProcessingTime();
        }
        held.merge(delete, 1, keyed ? Integer::max : Integer::sum);
        scheduleRelease();
    }

    /** Forgets a held delete of this change's key or ends, and returns whether there was one. */
    private boolean cancel(Change<V> change) {
        if (held.isEmpty()) {
            return false;
        }
        String key = change.key();
        Change<V> delete = key != null
                ? Change.deleteKey(key)
                : Change.delete(change.vertices().get(0), change.vertices().get(1));
        boolean found = held.containsKey(delete);
        held.computeIfPresent(delete, (same, times) -> times == 1 ? null : times - 1);
        return found;
    }

    private void release() {
        if (!held.isEmpty()) {
            heldDeletes().forEach(this::emit);
            held.clear();
        }
    }

    private List<Change<V>> heldDeletes() {
        List<Change<V>> deletes = new ArrayList<>();
        held.forEach((delete, times) -> deletes.addAll(Collections.nCopies(times, delete)));
        return deletes;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws
    private void scheduleRelease() {
        if (!timerSet && !held.isEmpty()) {
            timerSet = true;
            long since = heldSince;
            processingTimeService.registerTimer(since + (keyed ? KEYED_HOLD_MILLIS : HOLD_MILLIS), time -> {
                timerSet = false;
                if (heldSince == since) {
                    release();
                }
                scheduleRelease();
            });
        }
    }

    private void emit(Change<V> change) {
        output.collect(new StreamRecord<>(change));
    }
}
