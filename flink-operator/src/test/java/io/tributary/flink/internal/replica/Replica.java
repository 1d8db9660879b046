package io.tributary.flink.internal.replica;

import io.tributary.core.EdgeBatch;
import io.tributary.core.Merge;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Answer;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.internal.wire.Outputs;
import io.tributary.flink.internal.wire.QueryBlock;
import io.tributary.flink.internal.wire.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.TwoInputStreamOperatorTestHarness;

/** One replica in Flink's operator harness. */
final class Replica<V> implements AutoCloseable {
    final TwoInputStreamOperatorTestHarness<QueryBlock<V>, EdgeBlock<V>, Merge<V>> harness;

    Replica(GraphSpec<V> spec) throws Exception {
        this(spec, 1, 0, null);
    }

    Replica(GraphSpec<V> spec, int replicas, int index, OperatorSubtaskState restored) throws Exception {
        harness = new TwoInputStreamOperatorTestHarness<>(new ConnectivityOperator<>(spec), 128, replicas, index);
        harness.setup(Wire.MERGE.<Merge<V>>type().createSerializer(null));
        if (restored != null) {
            harness.initializeState(restored);
        }
        harness.open();
    }

    void add(EdgeBatch<V> edges, Progress progress) throws Exception {
        harness.processElement2(new StreamRecord<>(EdgeBlock.of(edges, progress)));
    }

    void ask(Query<V> query) throws Exception {
        harness.processElement1(new StreamRecord<>(new QueryBlock<>(0, List.of(query))));
    }

    OperatorSubtaskState checkpoint() throws Exception {
        harness.prepareSnapshotPreBarrier(1);
        return harness.snapshot(1, 0);
    }

    /** The answers since the last call. */
    List<Answer<V>> answers() {
        Queue<StreamRecord<Answer<V>>> records = harness.getSideOutput(Outputs.answers());
        List<Answer<V>> answers = new ArrayList<>();
        while (records != null && !records.isEmpty()) {
            answers.add(records.remove().getValue());
        }
        return answers;
    }

    List<Merge<V>> merges() {
        return harness.extractOutputValues();
    }

    @Override
    public void close() throws Exception {
        harness.close();
    }
}
