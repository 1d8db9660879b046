package io.tributary.flink.internal.replica;

import io.tributary.core.internal.spec.Face;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.core.internal.spec.SpecValidator;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Query;
import io.tributary.flink.internal.AlignedOperator;
import io.tributary.flink.internal.FlinkAdapter;
import io.tributary.flink.internal.Metrics;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.answering.Coverage;
import io.tributary.flink.internal.answering.WaitingQueries;
import io.tributary.flink.internal.state.GraphState;
import io.tributary.flink.internal.wire.Outputs;
import io.tributary.flink.internal.wire.QueryBlock;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.BoundedMultiInput;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * What a replica and the first of several shards have in common: queries on input 1, edges on input 2, and the waiting of
 * the former for the latter.
 *
 * <p>Edges gather in a minibatch, which closes when it is full or old, before a barrier, at the end of the edges, and before
 * any query is answered. So an answer always covers every edge that has arrived, and no minibatch is ever in state.
 * Everything here runs on the task's thread; the engine's workers run only inside its bulk calls.
 *
 * @param <V> the type of ids
 * @param <O> the type of the main output
 */
public abstract class GraphOperator<V, O> extends AlignedOperator<O>
        implements TwoInputStreamOperator<QueryBlock<V>, EdgeBlock<V>, O>, BoundedMultiInput {
    private static final long serialVersionUID = 1L;
    private static final int EDGE_INPUT = 2;
    private static final long TICK_MILLIS = 250;

    /** It changes only until the job is submitted. */
    protected GraphSpec<V> spec;

    protected transient GraphState<V> state;
    protected transient Coverage coverage;

    private transient WaitingQueries<V> waiting;
    private transient QueryMetrics gauges;
    private transient Minibatcher<V> minibatcher;
    private transient WaitWatch<V> waitWatch;
    private transient int emptyBlockBytes;
    private transient boolean timerSet;
    private transient volatile long checkpointPauseMillis;

    protected GraphOperator(GraphSpec<V> spec) {
        this.spec = spec;
    }

    /** Has the graph give a stream, or throws {@link IllegalStateException} if it cannot. */
    public final void turnOn(OutputTag<?> stream) {
        GraphSpec<V> wider = Outputs.turnOn(spec, stream);
        SpecValidator.check(wider, Face.OPERATOR);
        spec = wider;
    }

    /** Makes the graph from the {@link #state}. */
    protected abstract void restore() throws Exception;

    /** Gets ready for edges, and returns what takes their minibatches. */
    protected abstract Minibatcher.Target<V> start();

    /** Answers queries from all edges that have arrived, and counts each answer. */
    protected abstract void answer(List<Query<V>> queries, QueryMetrics metrics);

    /** Puts the graph into the {@link #state}. */
    protected abstract void save() throws Exception;

    /** Is called a few times a second. */
    protected abstract void tick(long now);

    /** Sends what must go out before a barrier. */
    protected void beforeCheckpoint() {}

    /** Sends what has waited for the last edge. */
    protected void endOfEdges() {}

    @Override
    public final void initializeState(StateInitializationContext context) throws Exception {
        JobRequirements.check(FlinkAdapter.jobConfiguration(this));
        state = new GraphState<>(context.getOperatorStateStore());
        restore();
        coverage = new Coverage(spec, state.takeProgress());
        waiting = new WaitingQueries<>(coverage);
    }

    @Override
    public final void open() throws Exception {
        super.open();
        if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
            JobRequirements.warnIfUnaligned(FlinkAdapter.jobConfiguration(this));
        }
        emptyBlockBytes = EdgeBlock.of(spec.type().newBatch()).bytes().length;
        state.takeWaiting().forEach(query -> waiting.add(query, now()));
        gauges = new QueryMetrics(getMetricGroup());
        Metrics.group(getMetricGroup()).gauge("checkpointPauseMillis", () -> checkpointPauseMillis);
        minibatcher = new Minibatcher<>(spec, start());
        waitWatch = new WaitWatch<>(spec, coverage, waiting, gauges, now());
        scheduleTick();
        scheduleClose();
    }

    @Override
    public final void processElement1(StreamRecord<QueryBlock<V>> element) {
        long now = now();
        List<Query<V>> ready = new ArrayList<>();
        for (Query<V> query : element.getValue().queries()) {
            if (coverage.mustWait(query)) {
                waiting.add(query, now);
            } else {
                ready.add(query);
            }
        }
        if (!spec.has(OperatorOptions.EDGES_BOUNDED) || !spec.has(OperatorOptions.QUERIES_BOUNDED)) {
            release(waiting.takeOldest(spec.get(OperatorOptions.MAX_WAITING), Long.MIN_VALUE));
        }
        release(ready);
    }

    @Override
    public final void processElement2(StreamRecord<EdgeBlock<V>> element) {
        EdgeBlock<V> block = element.getValue();
        if (block.bytes().length > emptyBlockBytes) {
            edgesArrived();
        }
        waitWatch.edgesArrived(now());
        minibatcher.add(block);
        coverage.advance(block.progress());
        if (waiting.seemsReady()) {
            release(waiting.takeReady());
        }
        scheduleClose();
    }

    @Override
    public final void endInput(int input) {
        if (input == EDGE_INPUT) {
            minibatcher.flush();
            coverage.end();
            endOfEdges();
            release(waiting.takeReady());
        }
    }

    @Override
    public final void prepareSnapshotPreBarrier(long checkpointId) {
        minibatcher.flush();
        beforeCheckpoint();
    }

    @Override
    public final void snapshotState(StateSnapshotContext context) throws Exception {
        long start = System.nanoTime();
        state.saveWaiting(waiting.toBlocks());
        save();
        checkpointPauseMillis = (System.nanoTime() - start) / 1_000_000;
    }

    @Override
    public final void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        state.releaseCopy();
    }

    private void release(List<Query<V>> queries) {
        if (!queries.isEmpty()) {
            minibatcher.flush();
            answer(queries, gauges);
        }
        gauges.waitingQueries = waiting.size();
    }

    /** One timer at a time. It may close a later minibatch early, and so never lets one grow too old. */
    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws
    private void scheduleClose() {
        if (!timerSet) {
            timerSet = true;
            processingTimeService.registerTimer(
                    now() + spec.get(OperatorOptions.BATCH_TIME).toMillis(), time -> {
                        timerSet = false;
                        minibatcher.flush();
                        release(waiting.takeReady());
                    });
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void scheduleTick() {
        processingTimeService.registerTimer(now() + TICK_MILLIS, time -> {
            tick(now());
            waitWatch.check(now(), this::release);
            scheduleTick();
        });
    }

    private long now() {
        return processingTimeService.getCurrentProcessingTime();
    }
}
