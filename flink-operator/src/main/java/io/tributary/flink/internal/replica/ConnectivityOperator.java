package io.tributary.flink.internal.replica;

import io.tributary.core.Connectivity;
import io.tributary.core.Merge;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.FlinkAdapter;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.answering.Answerer;
import io.tributary.flink.internal.wire.Outputs;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One replica of the graph, with its share of the queries. Merges are its main output, and all else is on side outputs. */
public final class ConnectivityOperator<V> extends GraphOperator<V, Merge<V>> {
    private static final long serialVersionUID = 1L;

    private transient Connectivity<V> graph;
    private transient Consumer<Answer<V>> answers;
    private transient Answerer<V> answerer;

    private transient Applier<V> applier;
    private transient @Nullable AssignmentFeed<V> feed;

    private transient boolean leader;

    public ConnectivityOperator(GraphSpec<V> spec) {
        super(spec);
    }

    @Override
    protected void restore() throws Exception {
        leader = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0;
        graph = EngineFailures.explain(spec, () -> state.takeGraph(spec, leader));
        if (!leader) {
            state.forgetListed();
        }
    }

    @Override
    protected Minibatcher.Target<V> start() {
        Results results = Results.of(output);
        answers = results.to(Outputs.answers());
        answerer = new Answerer<>(spec, graph, coverage);

        applier = new Applier<>(spec, graph, getMetricGroup(), results, leader, this::afterMinibatch);
        if (leader && spec.has(EngineOptions.ASSIGNMENTS)) {
            feed = new AssignmentFeed<>(
                    graph,
                    results.to(Outputs.assignments()),
                    processingTimeService,
                    FlinkAdapter.hasRoomDownstream(this),
                    spec.has(OperatorOptions.HOLD_ASSIGNMENTS));
        }

        return applier;
    }

    private void afterMinibatch(int entries) {
        state.forgetListed();

        if (feed != null) {
            feed.follow(entries);
        }
    }

    @Override
    protected void answer(List<Query<V>> queries, QueryMetrics metrics) {
        answerer.answer(queries, answer -> {
            metrics.count(answer.complete());
            answers.accept(answer);
        });
    }

    @Override
    protected void tick(long now) {
        applier.tick(now);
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
            state.saveGraph(() -> EngineFailures.explain(spec, graph::snapshot), coverage.progress());
        }
    }

    @Override
    public void finish() throws Exception {
        if (feed != null) {
            feed.finish();
        }
        if (leader && state.markListed(graph.stats())) {
            applier.conclude();
        }
    }

    @Override
    public void close() throws Exception {
        if (applier != null) {
            applier.close();
        }
        if (graph != null) {
            graph.close();
        }
        super.close();
    }
}
