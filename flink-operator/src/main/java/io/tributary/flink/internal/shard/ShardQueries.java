package io.tributary.flink.internal.shard;

import io.tributary.core.Component;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.core.Stats;
import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.answering.Answerer;
import io.tributary.flink.internal.answering.Coverage;
import io.tributary.flink.internal.query.QueryKind;
import io.tributary.flink.internal.query.QueryKinds;
import io.tributary.flink.internal.query.ShardFindings;
import io.tributary.flink.internal.replica.QueryMetrics;
import io.tributary.flink.internal.wire.QueryBlock;
import io.tributary.flink.internal.wire.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * Queries on their way down the chain, with what the first shard has decided about each. These bytes are never saved.
 *
 * @param queries the queries
 * @param complete whether each follows all the edges that it should see
 * @param refusals why each cannot be answered, or an empty text
 */
record ShardQueries<V>(List<Query<V>> queries, List<Boolean> complete, List<String> refusals) {
    /** Decides about each query, and counts it. */
    static <V> ShardQueries<V> of(List<Query<V>> queries, IdType<V> type, Coverage coverage, QueryMetrics metrics) {
        EdgeBatch<V> pairs = type.newBatch();
        ShardQueries<V> batch = new ShardQueries<>(queries, new ArrayList<>(), new ArrayList<>());
        for (Query<V> query : queries) {
            String refusal = QueryKinds.of(query) instanceof QueryKind.OnShards
                    ? Answerer.admit(query, false, pairs)
                    : "a graph with --shards answers no " + query.op()
                            + " query, since no shard knows a whole component";
            boolean complete = coverage.isComplete(query);
            batch.complete.add(complete);
            batch.refusals.add(Objects.requireNonNullElse(refusal, ""));
            metrics.count(complete && refusal == null);
        }
        return batch;
    }

    static <V> ShardQueries<V> read(byte[] bytes) throws IOException {
        DataInputDeserializer in = new DataInputDeserializer(bytes);
        List<Query<V>> queries =
                Wire.QUERY_BLOCK.<QueryBlock<V>>serializer().deserialize(in).queries();
        ShardQueries<V> batch = new ShardQueries<>(queries, new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < queries.size(); i++) {
            batch.complete.add(in.readBoolean());
            batch.refusals.add(StringValue.readString(in));
        }
        return batch;
    }

    byte[] toBytes() {
        DataOutputSerializer out = new DataOutputSerializer(64 * queries.size());
        try {
            Wire.QUERY_BLOCK.<QueryBlock<V>>serializer().serialize(new QueryBlock<>(0, queries), out);
            for (int i = 0; i < queries.size(); i++) {
                out.writeBoolean(complete.get(i));
                StringValue.writeString(refusals.get(i), out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.getCopyOfBuffer();
    }

    /** The vertices of the queries that were not refused, in order. */
    List<V> ids() {
        List<V> ids = new ArrayList<>();
        for (int i = 0; i < queries.size(); i++) {
            if (refusals.get(i).isEmpty()) {
                ids.addAll(queries.get(i).vertices());
            }
        }
        return ids;
    }

    /** Answers each from what the chain has found for the {@link #ids}. The counts by type are null where ids have no types. */
    void answer(
            List<Component<V>> components,
            @Nullable IntFunction<Map<String, Long>> types,
            Stats stats,
            Consumer<Answer<V>> out) {
        int next = 0;
        for (int i = 0; i < queries.size(); i++) {
            Query<V> query = queries.get(i);
            if (refusals.get(i).isEmpty()) {
                int first = next;
                next += query.vertices().size();
                ShardFindings<V> found = new ShardFindings<>(
                        components.subList(first, next), types == null ? null : () -> types.apply(first), stats);
                out.accept(((QueryKind.OnShards) QueryKinds.of(query)).answer(query, found, complete.get(i)));
            } else {
                out.accept(new Answer.Refused<>(query, refusals.get(i)));
            }
        }
    }
}
