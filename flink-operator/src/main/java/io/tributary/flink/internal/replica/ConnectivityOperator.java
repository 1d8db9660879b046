package io.tributary.flink.internal.replica;

import io.tributary.core.Connectivity;
import io.tributary.core.GraphTooLargeException;
import io.tributary.core.Merge;
import io.tributary.flink.Query;
import io.tributary.flink.internal.Settings;
import io.tributary.flink.internal.answering.Answerer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.runtime.io.network.api.writer.ResultPartitionWriter;
import org.jspecify.annotations.Nullable;

/** One replica of the graph, with its share of the queries. Merges are its main output, and all else is on side outputs. */
public final class ConnectivityOperator<V> extends GraphOperator<V, Merge<V>> {
    private static final long serialVersionUID = 1L;

    private transient Connectivity<V> graph;
    private transient Results<V> results;
    private transient Answerer<V> answerer;
    private transient JunkWatch<V> junkWatch;
    private transient Applier<V> applier;
    private transient @Nullable AssignmentFeed<V> feed;
    private transient @Nullable RefusalWatch<V> refusals;
    private transient boolean leader;

    public ConnectivityOperator(Settings<V> settings) {
        super(settings);
    }

    @Override
    protected void restore() throws Exception {
        leader = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0;
        try {
            graph = state.takeGraph(settings, leader);
        } catch (GraphTooLargeException e) {
            throw Failures.tooLarge(e, settings);
        }
        if (!leader) {
            state.forgetListed();
        }
    }

    @Override
    protected Minibatcher.Target<V> start() {
        results = new OperatorResults<>(output);
        answerer = new Answerer<>(settings, graph, coverage);
        junkWatch = new JunkWatch<>(settings);
        applier = new Applier<>(settings, graph, getMetricGroup(), results, leader, this::afterMinibatch);
        if (leader && settings.emitAssignments) {
            ResultPartitionWriter[] writers =
                    getContainingTask().getEnvironment().getAllWriters();
            feed = new AssignmentFeed<>(
                    graph,
                    results::assignment,
                    processingTimeService,
                    () -> Stream.of(writers).allMatch(ResultPartitionWriter::isAvailable),
                    settings.holdAssignments);
        }
        if (leader && !settings.limits.isEmpty()) {
            refusals = new RefusalWatch<>(settings.limits, getMetricGroup(), results::refusal);
        }
        return applier;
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

    @Override
    protected void answer(List<Query<V>> queries, QueryMetrics metrics) {
        answerer.answer(queries, answer -> {
            metrics.count(answer.complete());
            results.answer(answer);
        });
    }

    @Override
    protected void tick(long now) {
        if (leader) {
            junkWatch.check(graph);
        }
        if (refusals != null && !settings.edgesBounded) {
            refusals.summarizeIfDue(now);
        }
    }

    @Override
    protected void beforeCheckpoint() {
        if (feed != null) {
            feed.beforeCheckpoint();
        }
    }

    @Override
    protected void endOfEdges() {
        if (feed != null) {
            feed.endOfEdges();
        }
    }

    @Override
    protected void save() throws Exception {
        if (leader) {
            try {
                state.saveGraph(graph::snapshot, coverage.progress());
            } catch (GraphTooLargeException e) {
                throw Failures.tooLarge(e, settings);
            }
        }
    }

    @Override
    public void finish() throws Exception {
        if (feed != null) {
            feed.finish();
        }
        if (leader && state.markListed(graph.stats())) {
            applier.conclude(junkWatch);
        }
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
}
