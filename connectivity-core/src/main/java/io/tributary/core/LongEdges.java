package io.tributary.core;

/** A batch of edges between {@code int64} ids. */
public final class LongEdges extends EdgeBatch<Long> {
    /** An empty batch. */
    public LongEdges() {
        super(IdType.INT64);
    }

    /** Appends an edge without boxing. */
    public LongEdges add(long src, long dst) {
        ends.addLong(src);
        ends.addLong(dst);
        return this;
    }
}
