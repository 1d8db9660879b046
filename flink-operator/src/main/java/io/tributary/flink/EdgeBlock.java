package io.tributary.flink;

import io.tributary.core.EdgeBatch;
import io.tributary.core.Internal;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * Edges packed as bytes, with the progress that they complete. Immutable. A source that makes blocks itself saves a
 * record for each edge, and can give write-then-ask answers: see {@link Consistency#COMPLETE}.
 *
 * @param <V> the type of ids
 */
@TypeInfo(TributaryTypes.Factory.class)
public final class EdgeBlock<V> {
    private final byte[] edges;
    private final Progress progress;

    /** For the serializer. It takes over the array. */
    @Internal
    public EdgeBlock(byte[] edges, Progress progress) {
        this.edges = edges;
        this.progress = progress;
    }

    /** A block with a copy of the batch. A few thousand edges make a good block. */
    public static <V> EdgeBlock<V> of(EdgeBatch<V> edges) {
        return of(edges, Progress.NONE);
    }

    /**
     * A block with a copy of the batch, which may be empty. It promises that every edge before {@code progress} is in
     * this block or in an earlier one from the same subtask, with only forward connections in between.
     */
    public static <V> EdgeBlock<V> of(EdgeBatch<V> edges, Progress progress) {
        return new EdgeBlock<>(edges.toBytes(), progress);
    }

    /** Appends the block's edges to a batch. */
    public void addTo(EdgeBatch<V> batch) {
        batch.addBytes(edges);
    }

    /** How far the input has come with this block. */
    public Progress progress() {
        return progress;
    }

    /** The same edges, not copied, with another progress. */
    public EdgeBlock<V> withProgress(Progress reached) {
        return new EdgeBlock<>(edges, Objects.requireNonNull(reached));
    }

    /** The block's own array, which must not be changed. */
    @Internal
    public byte[] bytes() {
        return edges;
    }
}
