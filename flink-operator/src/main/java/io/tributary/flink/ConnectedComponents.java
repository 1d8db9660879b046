package io.tributary.flink;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.IdType;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.internal.topology.Assembly;
import io.tributary.flink.internal.wire.Outputs;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * A graph in a Flink job, and the streams that come out of it. A stream that nobody asks for costs nothing.
 *
 * <pre>{@code
 * ConnectedComponents<String> people = ConnectedComponents.text("people").build(edges, queries);
 * people.answers().print();
 * people.merges().sinkTo(profiles);
 * }</pre>
 *
 * <p>Each parallel instance is a full replica, so queries scale out and the vertices must fit one TaskManager, unless the graph has
 * {@linkplain ConnectedComponentsBuilder#shards shards}. A
 * checkpoint holds one copy of the graph, and restores at any parallelism. Output records have no timestamps.
 *
 * @param <V> the type of ids
 */
public final class ConnectedComponents<V> {
    private final Assembly<V> graph;

    ConnectedComponents(Assembly<V> graph) {
        this.graph = graph;
    }

    /** Starts a graph of text ids; see {@link #builder} for the name. */
    public static ConnectedComponentsBuilder<String> text(String name) {
        return builder(IdType.TEXT, name);
    }

    /** Starts a graph of 64-bit ids; see {@link #builder} for the name. */
    public static ConnectedComponentsBuilder<Long> int64(String name) {
        return builder(IdType.INT64, name);
    }

    /**
     * Starts a graph of either kind of ids.
     *
     * @param name tells the graph from others in the job, and finds its state in a savepoint, so keep it
     */
    public static <V> ConnectedComponentsBuilder<V> builder(IdType<V> type, String name) {
        return new ConnectedComponentsBuilder<>(type, name);
    }

    /** One answer for each query, in no promised order. */
    public DataStream<Answer<V>> answers() {
        return graph.stream(Outputs.answers());
    }

    /**
     * A table of vertex to component id, as updates: one for each vertex that a minibatch has added, given another id or
     * taken out, once whatever the parallelism. Turned on at a restore, it starts with every vertex. Keep the order of
     * each vertex's updates, by forwarding them or keying them by vertex.
     *
     * <p>With deletions, write them exactly once. After a crash an insert and its delete may cancel, and an update that
     * the insert caused before would then stay in an at-least-once sink for good.
     *
     * @throws IllegalStateException if the graph has shards
     */
    public DataStream<Assignment<V>> assignments() {
        return graph.stream(Outputs.assignments());
    }

    /**
     * The net effect of each minibatch, once whatever the parallelism: a merge for each component id that ceased.
     *
     * @throws IllegalStateException if the graph has deletions
     */
    public DataStream<Merge<V>> merges() {
        return graph.stream(Outputs.merges());
    }

    /** Each vertex with its component, once, when all input has ended. */
    public DataStream<Component<V>> components() {
        return graph.stream(Outputs.components());
    }

    /**
     * The counts after each minibatch, and once more when all input has ended. To give a curve even for a small graph,
     * a minibatch then adds at most a 64th to the edges.
     */
    public DataStream<Stats> samples() {
        return graph.stream(Outputs.samples());
    }

    /** The edges that were left out: those with an id that is blocked, too long or not valid Unicode, or a time too far ahead. Those that break a limit are {@link #refusals}. */
    public DataStream<RejectedEdge<V>> rejects() {
        return graph.stream(Outputs.rejects());
    }

    /** The edges that a {@linkplain ConnectedComponentsBuilder#limit limit} has refused, in order, and once whatever the parallelism. */
    public DataStream<Refusal<V>> refusals() {
        return graph.stream(Outputs.refusals());
    }
}
