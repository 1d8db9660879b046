package io.tributary.job.kafka;

import io.tributary.formats.output.Line;
import io.tributary.kafka.internal.client.Topics;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;
import org.apache.kafka.common.KafkaException;

/** The operator of a {@link TopicSink}. It takes no line before the broker has answered and transactions are recovered. */
final class TopicWriter extends AbstractStreamOperator<Void> implements OneInputStreamOperator<Line, Void> {
    private static final long serialVersionUID = 1L;

    private final TopicSink sink;

    private transient ListState<byte[]> state;
    private transient TransactionPools pools;
    private transient Topics topics;
    private transient DeliveryMonitor monitor;
    private transient SizeLimit limit;
    private transient RecordSender sender;
    private transient Counter records;
    private transient Counter bytes;

    TopicWriter(TopicSink sink) {
        this.sink = sink;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        state = context.getOperatorStateStore()
                .getListState(new ListStateDescriptor<>("writer_raw_states", BytePrimitiveArraySerializer.INSTANCE));
        List<TransactionPool> handed = new ArrayList<>();
        for (byte[] saved : state.get()) {
            handed.add(SimpleVersionedSerialization.readVersionAndDeSerialize(TransactionPool.SERIALIZER, saved));
        }
        long restored = context.getRestoredCheckpointId().orElse(0);
        pools = new TransactionPools(sink, getRuntimeContext().getTaskInfo(), restored, handed);
    }

    @Override
    public void open() throws Exception {
        super.open();
        MetricGroup metrics = getMetricGroup();
        records = metrics.counter(
                "numRecordsSend", getMetricGroup().getIOMetricGroup().getNumRecordsOutCounter());
        bytes = metrics.counter("numBytesSend");
        Counter lost = metrics.addGroup("tributary").counter("lostTransactions");
        topics = new Topics(sink.access());
        monitor = new DeliveryMonitor(sink, topics, getContainingTask().getEnvironment()::failExternally);
        try {
            limit = SizeLimit.ask(sink, topics, metrics);
            Producers producers = new Producers(sink, limit.batchBytes(), metrics);
            new TransactionRecovery(sink, topics, producers, lost).recover(pools);
            sender = sink.exactlyOnce()
                    ? new ExactlyOnceSender(sink, pools.own(), producers, monitor)
                    : new AtLeastOnceSender(producers.plain(), monitor);
        } catch (KafkaException e) {
            throw sink.explain(e);
        }
    }

    @Override
    public void processElement(StreamRecord<Line> element) {
        Line line = element.getValue();
        sink.call(() -> limit.send(line, sender));
        records.inc();
        bytes.inc(line.value().length);
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        finish();
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        state.clear();
        for (TransactionPool pool : pools.snapshot(sender.precommit(context.getCheckpointId()))) {
            state.add(SimpleVersionedSerialization.writeVersionAndSerialize(TransactionPool.SERIALIZER, pool));
        }
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        // If this fails, the restart recovers the transaction, and says what became of it.
        sink.call(() -> sender.commit(checkpointId));
    }

    @Override
    public void finish() {
        sink.call(sender::flush);
        monitor.check();
    }

    @Override
    public void close() throws Exception {
        Thread.interrupted(); // a cancel's interrupt would keep the clients from waiting for their threads
        IOUtils.closeAll(monitor, sender, topics, super::close);
    }
}
