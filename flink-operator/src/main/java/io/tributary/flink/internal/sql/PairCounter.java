package io.tributary.flink.internal.sql;

import io.tributary.core.EdgeBatch;
import io.tributary.flink.Change;
import io.tributary.flink.internal.AlignedOperator;
import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Counts the rows that hold a pair, and passes on the first insert and the last delete. A delete of no row does nothing. */
final class PairCounter<V> extends AlignedOperator<Change<V>> implements OneInputStreamOperator<Change<V>, Change<V>> {
    private static final long serialVersionUID = 1L;

    /** As the key of an insert, this marks an update that kept its ends. It is counted only if the pair has no row yet. */
    static final String KEPT = "kept";

    private transient ValueState<Long> rows;

    /** The same text for a pair in either order. This form is saved state. */
    static String pairOf(Change<?> change) {
        String src = change.vertices().get(0).toString();
        String dst = change.vertices().get(1).toString();
        return src.compareTo(dst) <= 0 ? src.length() + ":" + src + dst : dst.length() + ":" + dst + src;
    }

    @Override
    public void open() throws Exception {
        super.open();
        rows = getRuntimeContext().getState(new ValueStateDescriptor<>("rows", Types.LONG));
    }

    @Override
    public void processElement(StreamRecord<Change<V>> element) throws IOException {
        edgesArrived();
        Change<V> change = element.getValue();
        long before = Objects.requireNonNullElse(rows.value(), 0L);
        if (KEPT.equals(change.key())) {
            if (before > 0) {
                return;
            }
            change = Change.insert(change.vertices().get(0), change.vertices().get(1));
        }
        long after = change.op() == EdgeBatch.Op.INSERT ? before + 1 : Math.max(0, before - 1);
        if (after == 0) {
            rows.clear();
        } else {
            rows.update(after);
        }
        if (before == 0 || after == 0) {
            output.collect(element.replace(change));
        }
    }
}
