package io.tributary.flink.internal.replica;

import io.tributary.core.Connectivity;
import io.tributary.flink.ConnectedComponentsBuilder;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.internal.Settings;
import io.tributary.flink.internal.answering.Answerer;
import io.tributary.flink.internal.answering.Coverage;
import io.tributary.flink.internal.wire.ApiAccess;
import java.util.List;
import org.apache.flink.metrics.MetricGroup;

/**
 * The parts of a {@link ConnectivityOperator}, for a caller that has all the edges before any query and saves no state.
 * It needs no running Flink. It has no clock, so a minibatch closes only when it is full, and it knows no event time.
 *
 * @param <V> the type of ids
 */
public final class LoneReplica<V> implements AutoCloseable {
    private final Settings<V> settings;
    private final Results<V> results;
    private final Connectivity<V> graph;
    private final Coverage coverage;
    private final Answerer<V> answerer;
    private final RefusalWatch<V> refusals;
    private final Applier<V> applier;
    private final Minibatcher<V> minibatcher;

    public LoneReplica(Settings<V> settings, MetricGroup metrics, Results<V> results) {
        this.settings = settings;
        this.results = results;
        this.graph = settings.engine(true).build();
        this.coverage = new Coverage(settings, Progress.NONE);
        this.answerer = new Answerer<>(settings, graph, coverage);
        this.refusals = new RefusalWatch<>(settings.limits, metrics, results::refusal);
        this.applier = new Applier<>(settings, graph, metrics, results, true, entries -> afterMinibatch());
        this.minibatcher = new Minibatcher<>(settings, applier);
    }

    /** A copy of what a builder has been told, for bounded input. */
    public static <V> Settings<V> settings(ConnectedComponentsBuilder<V> builder) {
        Settings<V> settings = ApiAccess.settings(builder).copy();
        settings.edgesBounded = true;
        return settings;
    }

    public void add(EdgeBlock<V> block) {
        minibatcher.add(block);
    }

    public void endEdges() {
        minibatcher.flush();
        coverage.end();
        sendAssignments();
    }

    public void answer(List<Query<V>> queries) {
        answerer.answer(queries, results::answer);
    }

    public void finish() {
        applier.conclude(new JunkWatch<>(settings));
    }

    private void afterMinibatch() {
        if (!settings.limits.isEmpty()) {
            refusals.follow(graph);
        }
        if (!settings.holdAssignments) {
            sendAssignments();
        }
    }

    private void sendAssignments() {
        if (settings.emitAssignments) {
            graph.takeAssignments(Integer.MAX_VALUE, results::assignment);
        }
    }

    @Override
    public void close() {
        refusals.summarize();
        graph.close();
    }
}
