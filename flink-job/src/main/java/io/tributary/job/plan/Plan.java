package io.tributary.job.plan;

import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.kafka.internal.client.KafkaAccess;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that a run is to do.
 *
 * @param input what is read
 * @param graph how the graph is kept
 * @param output what is written
 * @param kafka how to reach the brokers, if any source or target is a topic
 * @param checkpoints how state is saved, if it is
 * @param restorable whether state may be saved or restored, if only by Flink's own settings
 * @param flinkSettings the user's settings of Flink's
 * @param <V> the type of ids
 */
public record Plan<V>(
        InputPlan<V> input,
        GraphSpec<V> graph,
        OutputPlan output,
        @Nullable KafkaAccess kafka,
        @Nullable Checkpoints checkpoints,
        boolean restorable,
        Map<String, String> flinkSettings) {
    /** Copies the settings. A run whose edges end gives each vertex one assignment, unless minibatches were asked for. */
    public Plan {
        flinkSettings = Map.copyOf(flinkSettings);
        graph = graph.with(
                OperatorOptions.HOLD_ASSIGNMENTS, !input.hasLiveEdges() && !graph.has(OperatorOptions.BATCH_SIZE));
    }

    /** Whether a bounded run without queries is to give the {@code stats} answer. */
    public boolean answersStats() {
        return input.queries().isEmpty() && !input.isLive() && output.wantsStats();
    }

    /** What is written, and where. Answers are written whenever something is asked, and only then. */
    public Map<Output, Place> targets() {
        Map<Output, Place> targets = new TreeMap<>(output.targets());
        if (!input.queries().isEmpty() || answersStats()) {
            targets.putIfAbsent(Output.ANSWERS, Place.STANDARD);
        } else {
            targets.remove(Output.ANSWERS);
        }
        return targets;
    }

    /** Whether edges and queries have times. */
    public boolean timed() {
        return OperatorOptions.timed(graph);
    }

    /** Whether one source must read all edges, in order. Event time has an order of its own. */
    public boolean needsOrder() {
        return graph.orderMatters() && !timed();
    }

    /** How one of its outputs becomes lines. */
    public List<LineEncoding<?>> encodings(Output output, Place target) {
        return output.encodings(graph, target, input.queryFormat().times());
    }

    /** The names of the sources of edges. */
    public List<String> edgeNames() {
        return input.edges().stream().map(origin -> origin.place().name()).toList();
    }
}
