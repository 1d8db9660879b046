package io.tributary.flink.internal.replica;

import io.tributary.core.Connectivity;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.answering.Answerer;
import io.tributary.flink.internal.answering.Coverage;
import io.tributary.flink.internal.wire.Outputs;
import java.util.List;
import org.apache.flink.metrics.MetricGroup;

/**
 * The parts of a {@link ConnectivityOperator}, for a caller that has all the edges before any query and saves no state.
 * It needs no running Flink. It has no clock, so a minibatch closes only when it is full, and it knows no event time.
 *
 * @param <V> the type of ids
 */
public final class LoneReplica<V> implements AutoCloseable {
    private final GraphSpec<V> spec;
    private final Results results;
    private final Connectivity<V> graph;
    private final Coverage coverage;
    private final Answerer<V> answerer;

    private final Applier<V> applier;
    private final Minibatcher<V> minibatcher;

    public LoneReplica(GraphSpec<V> spec, MetricGroup metrics, Results results) {
        this.spec = spec;
        this.results = results;
        this.graph = Connectivity.builder(spec).build();
        this.coverage = new Coverage(spec.with(OperatorOptions.EDGES_BOUNDED, true), Progress.NONE);
        this.answerer = new Answerer<>(spec, graph, coverage);

        this.applier = new Applier<>(
                spec,
                graph,
                metrics,
                results,
                true,
                entries -> sendAssignments(!spec.has(OperatorOptions.HOLD_ASSIGNMENTS)));
        this.minibatcher = new Minibatcher<>(spec, applier);
    }

    public void add(EdgeBlock<V> block) {
        minibatcher.add(block);
    }

    public void endEdges() {
        minibatcher.flush();
        coverage.end();
        sendAssignments(true);
    }

    public void answer(List<Query<V>> queries) {
        answerer.answer(queries, results.to(Outputs.answers()));
    }

    public void finish() {
        applier.conclude();
    }

    private void sendAssignments(boolean due) {
        if (due && spec.has(EngineOptions.ASSIGNMENTS)) {
            graph.takeAssignments(Integer.MAX_VALUE, results.to(Outputs.<V>assignments()));
        }
    }

    @Override
    public void close() {
        applier.close();
        graph.close();
    }
}
