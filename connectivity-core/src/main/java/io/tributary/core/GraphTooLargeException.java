package io.tributary.core;

/** The heap, or the last {@link Shard}, cannot hold the graph. The graph is of no further use, but its earlier snapshots are. */
public final class GraphTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long vertices;

    GraphTooLargeException(long vertices, OutOfMemoryError cause) {
        super(
                "the graph outgrew the heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB at " + vertices
                        + " vertices; raise -Xmx",
                cause);
        this.vertices = vertices;
    }

    GraphTooLargeException(long vertices) {
        super("the last shard is full at " + vertices + " vertices");
        this.vertices = vertices;
    }

    /** How many vertices the graph or the shard had. */
    public long vertices() {
        return vertices;
    }
}
