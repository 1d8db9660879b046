package io.tributary.flink.internal.replica;

import io.tributary.core.Connectivity;
import io.tributary.core.GraphTooLargeException;
import io.tributary.core.Merge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Query;
import io.tributary.flink.internal.Settings;
import io.tributary.flink.internal.answering.Answerer;
import io.tributary.flink.internal.answering.Coverage;
import io.tributary.flink.internal.answering.WaitingQueries;
import io.tributary.flink.internal.state.GraphState;
import io.tributary.flink.internal.wire.QueryBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.runtime.io.network.api.writer.ResultPartitionWriter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedMultiInput;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * One replica of the graph: its share of the queries on input 1, broadcast edges on input 2, merges on the main output and
 * answers on a side output.
 *
 * <p>Edges gather in a minibatch, which closes when it is full or old, before a barrier, at the end of the edges, and
 * before any query is answered. So an answer always covers every edge that has arrived, and no minibatch is ever in state.
 * Everything here runs on the task's thread; the engine's workers run only inside its bulk calls.
 */
public final class ConnectivityOperator<V> extends AbstractStreamOperator<Merge<V>>
        implements TwoInputStreamOperator<QueryBlock<V>, EdgeBlock<V>, Merge<V>>, BoundedMultiInput {
    private static final long serialVersionUID = 1L;
    private static final int EDGE_INPUT = 2;
    private static final long TICK_MILLIS = 250;

    private final Settings<V> settings;

    private transient GraphState<V> state;
    private transient Results<V> results;
    private transient Connectivity<V> graph;
    private transient Coverage coverage;
    private transient WaitingQueries<V> waiting;
    private transient Answerer<V> answerer;
    private transient JunkWatch<V> junkWatch;
    private transient GraphMetrics gauges;
    private transient Minibatcher<V> minibatcher;
    private transient @Nullable AssignmentFeed<V> feed;
    private transient @Nullable RefusalWatch<V> refusals;
    private transient WaitWatch<V> waitWatch;
    private transient boolean timerSet;
    private transient boolean leader;

    public ConnectivityOperator(Settings<V> settings) {
        this.settings = settings;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        JobRequirements.check(getContainingTask().getJobConfiguration());
        leader = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0;
        state = new GraphState<>(context.getOperatorStateStore());
        try {
            graph = state.takeGraph(settings, leader);
        } catch (GraphTooLargeException e) {
            throw Failures.tooLarge(e);
        }
        if (!leader) {
            state.forgetListed();
        }
        coverage = new Coverage(settings, state.takeProgress());
        waiting = new WaitingQueries<>(coverage);
    }

    @Override
    public void open() throws Exception {
        super.open();
        results = new OperatorResults<>(output);
        state.takeWaiting().forEach(query -> waiting.add(query, now()));
        answerer = new Answerer<>(settings, graph, coverage);
        junkWatch = new JunkWatch<>(settings.type, settings.types);
        gauges = new GraphMetrics(getMetricGroup(), settings.changing());
        gauges.recordMinibatch(graph, 0, 0);
        if (leader && settings.emitAssignments) {

            ResultPartitionWriter[] writers =
                    getContainingTask().getEnvironment().getAllWriters();
            feed = new AssignmentFeed<>(
                    graph,
                    results::assignment,
                    processingTimeService,
                    () -> Stream.of(writers).allMatch(ResultPartitionWriter::isAvailable));
            feed.follow(0);
        }
        if (leader && !settings.limits.isEmpty()) {

            refusals = new RefusalWatch<>(settings.limits, getMetricGroup(), results::refusal);
        }
        minibatcher = new Minibatcher<>(settings, graph, gauges, results, leader, this::afterMinibatch);
        waitWatch = new WaitWatch<>(settings, coverage, waiting, gauges, now());
        scheduleTick();
        scheduleClose();
    }

    @Override
    public void processElement1(StreamRecord<QueryBlock<V>> element) {
        long now = now();
        List<Query<V>> ready = new ArrayList<>();
        for (Query<V> query : element.getValue().queries()) {
            if (coverage.mustWait(query)) {
                waiting.add(query, now);
            } else {
                ready.add(query);
            }
        }
        if (!settings.edgesBounded || !settings.queriesBounded) {
            answer(waiting.takeOldest(settings.maxWaiting, Long.MIN_VALUE));
        }
        answer(ready);
    }

    @Override
    public void processElement2(StreamRecord<EdgeBlock<V>> element) {
        EdgeBlock<V> block = element.getValue();
        waitWatch.edgesArrived(now());
        minibatcher.add(block);
        coverage.advance(block.progress());
        if (waiting.seemsReady()) {
            answer(waiting.takeReady());
        }
        scheduleClose();
    }

    @Override
    public void endInput(int input) {
        if (input == EDGE_INPUT) {
            minibatcher.flush();
            coverage.end();
            answer(waiting.takeReady());
        }
    }

    @Override
    public void finish() throws Exception {
        if (feed != null) {
            feed.finish();
        }
        if (leader && state.markListed(graph.stats())) {
            minibatcher.conclude(junkWatch);
        }
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        minibatcher.flush();
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        long start = System.nanoTime();
        state.saveWaiting(waiting.toBlocks());
        if (leader) {
            try {
                state.saveGraph(graph, coverage.progress());
            } catch (GraphTooLargeException e) {
                throw Failures.tooLarge(e);
            }
        }
        gauges.checkpointPauseMillis = (System.nanoTime() - start) / 1_000_000;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        state.releaseCopy();
    }

    @Override
    public void close() throws Exception {
        if (refusals != null) {
            refusals.summarize();
        }
        if (graph != null) {
            graph.close();
        }
        super.close();
    }

    private void afterMinibatch(int entries) {
        state.forgetListed();
        if (refusals != null) {
            refusals.follow(graph);
        }
        if (feed != null) {
            feed.follow(entries);
        }
    }

    private void answer(List<Query<V>> queries) {
        if (!queries.isEmpty()) {
            minibatcher.flush();
            answerer.answer(queries, answer -> {
                gauges.queries.inc();
                gauges.incompleteAnswers.inc(answer.complete() ? 0 : 1);
                results.answer(answer);
            });
        }
        gauges.waitingQueries = waiting.size();
    }

    /** One timer at a time. It may close a later minibatch early, and so never lets one grow too old. */
    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws
    private void scheduleClose() {
        if (!timerSet) {
            timerSet = true;
            processingTimeService.registerTimer(now() + settings.batchMillis, time -> {
                timerSet = false;
                minibatcher.flush();
                answer(waiting.takeReady());
            });
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void scheduleTick() {
        processingTimeService.registerTimer(now() + TICK_MILLIS, time -> {
            if (leader) {
                junkWatch.check(graph);
            }
            if (refusals != null && !settings.edgesBounded) {
                refusals.summarizeIfDue(now());
            }
            waitWatch.check(now(), this::answer);
            scheduleTick();
        });
    }

    private long now() {
        return processingTimeService.getCurrentProcessingTime();
    }
}
