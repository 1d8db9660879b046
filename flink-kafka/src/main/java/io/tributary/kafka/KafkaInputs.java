package io.tributary.kafka;

import io.tributary.core.IdType;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Query;
import io.tributary.flink.RejectedEdge;
import io.tributary.kafka.internal.wiring.Streams;
import io.tributary.kafka.internal.wiring.Wiring;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * The edges and the queries of a graph, read from Kafka so that each answer covers every edge that was committed
 * before its query was written.
 *
 * <pre>{@code
 * KafkaInputs<String> inputs = KafkaInputs.text("people")
 *         .bootstrapServers("localhost:9092")
 *         .edges("logins", new LoginSchema())
 *         .queries("questions", new QuestionSchema())
 *         .build(env);
 * ConnectedComponents.text("people").buildFromBlocks(inputs.edges(), inputs.queries());
 * }</pre>
 *
 * <p>Topics are read from their first record, and only what is committed. Checkpoints hold the positions.
 *
 * @param <V> the type of ids
 */
public final class KafkaInputs<V> {
    private final Wiring.Inputs<V, RejectedEdge<V>> inputs;

    KafkaInputs(Wiring.Inputs<V, RejectedEdge<V>> inputs) {
        this.inputs = inputs;
    }

    /** Starts the inputs of a graph of text ids; see {@link #builder} for the name. */
    public static KafkaInputsBuilder<String> text(String name) {
        return builder(IdType.TEXT, name);
    }

    /** Starts the inputs of a graph of 64-bit ids; see {@link #builder} for the name. */
    public static KafkaInputsBuilder<Long> int64(String name) {
        return builder(IdType.INT64, name);
    }

    /**
     * Starts the inputs of a graph of either kind of ids.
     *
     * @param name tells these inputs from others in the job, and finds their positions in a savepoint, so keep it
     */
    public static <V> KafkaInputsBuilder<V> builder(IdType<V> type, String name) {
        return new KafkaInputsBuilder<>(type, name);
    }

    /** The edges of all edge topics. Hand them to the graph as they are: a shuffle would void the guarantee. */
    public DataStream<EdgeBlock<V>> edges() {
        return inputs.edges();
    }

    /**
     * The queries of all query topics, each with the edges that it must see. They may be filtered or mixed with others.
     *
     * @throws IllegalStateException if no query topic was named
     */
    public DataStream<Query<V>> queries() {
        return inputs.queries()
                .orElseThrow(() -> new IllegalStateException("no query topic was named; call the builder's queries"));
    }

    /** The edges that were left out, since an id is too long or not valid Unicode, or a time too far ahead. */
    public DataStream<RejectedEdge<V>> rejects() {
        return Streams.union(inputs.rejects());
    }
}
