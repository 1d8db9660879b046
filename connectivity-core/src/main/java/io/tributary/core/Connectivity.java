package io.tributary.core;

import io.tributary.core.internal.Workers;
import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.joins.SpanningForest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The connected components of a graph that only gains edges.
 *
 * <pre>{@code
 * try (Connectivity<String> graph = Connectivity.text().build()) {
 *     graph.addEdge("alice", "bob");
 *     graph.bulkUpdate(new TextEdges().add("bob", "carol").add("dan", "erin"));
 *     boolean linked = graph.connected("alice", "carol");
 * }
 * }</pre>
 *
 * <p>A component's id is its smallest vertex, so every result but a path is the same whatever the order of edges, the
 * size of batches, the threads or the algorithm. Memory follows the vertices: edges are not stored.
 *
 * <p><b>Threads.</b> One thread may call at a time, for questions too, since they shorten paths. Bulk calls spread
 * over the graph's own threads and return when all is done; small ones run on the caller's thread alone. A
 * {@link Snapshot} may be written by another thread while the graph goes on.
 *
 * @param <V> the type of ids
 */
public final class Connectivity<V> implements GraphView<V>, AutoCloseable {
    private final IdType<V> type;
    private final Blocklist<V> blocklist;
    private final EdgeBatch<V> single;
    private @Nullable Graph graph;

    private Connectivity(Builder<V> builder) {
        this.type = builder.type;
        this.blocklist = builder.blocklist;
        this.single = type.newBatch();
        this.graph = new Graph(type.isText(), builder.algorithm, builder.threads, builder.paths, builder.history);
    }

    /** Starts a graph of text ids. */
    public static Builder<String> text() {
        return builder(IdType.TEXT);
    }

    /** Starts a graph of 64-bit ids. */
    public static Builder<Long> int64() {
        return builder(IdType.INT64);
    }

    /** Starts a graph of either kind of ids. */
    public static <V> Builder<V> builder(IdType<V> type) {
        return new Builder<>(type);
    }

    /** Adds one edge. Batches are several times faster. */
    public void addEdge(V src, V dst) {
        single.clear();
        bulkUpdate(single.add(src, dst));
    }

    /** Adds a vertex without an edge. */
    public void addVertex(V vertex) {
        single.clear();
        bulkUpdate(single.addVertex(vertex));
    }

    /**
     * Adds a batch of edges. With history, each edge needs a time; batches must come in time order, and an edge from
     * before the latest time of an earlier batch takes effect at that time.
     *
     * @throws GraphTooLargeException if the heap is full
     */
    public void bulkUpdate(EdgeBatch<V> batch) {
        update(batch, false);
    }

    /** Adds a batch of edges, and then reports its net effect: one merge for each component id that ceased. */
    public void bulkUpdate(EdgeBatch<V> batch, Consumer<? super Merge<V>> merges) {
        Graph.Ceased ceased = update(batch, true);
        int[] into = new int[ceased.labels().length];
        graph().sets.bulkLabel(ceased.labels(), into.length, into);
        for (int i = 0; i < into.length; i++) {
            merges.accept(new Merge<>(
                    id(ceased.labels()[i]),
                    id(into[i]),
                    ceased.sizes()[i],
                    graph().sets.size(into[i])));
        }
    }

    @Override
    public boolean connected(V src, V dst) {
        int[] pair = find(src, dst);
        return (pair[0] < 0 || pair[1] < 0)
                ? pair[0] == pair[1]
                : graph().sets.label(pair[0]) == graph().sets.label(pair[1]);
    }

    /** Tells for each entry of a batch whether its two ends are connected. */
    public boolean[] bulkQuery(EdgeBatch<V> pairs) {
        return Pairs.connected(graph().workers, graph().sets, graph().find(pairs), pairs.size());
    }

    @Override
    public Component<V> component(V vertex) {
        return component(vertex, find(vertex, vertex)[0]);
    }

    /** The components of many vertices, in their order. */
    public List<Component<V>> components(List<V> ids) {
        IdList list = type.newList();
        ids.forEach(id -> type.append(list, id));
        int[] vertices = new int[list.size()];
        graph().table.find(list, vertices);
        List<Component<V>> components = new ArrayList<>(vertices.length);
        for (V id : ids) {
            components.add(component(id, vertices[components.size()]));
        }
        return components;
    }

    /** Hands over every vertex with its component, in order of first appearance. The action must not add edges. */
    public void forEachVertex(Consumer<? super Component<V>> action) {
        for (int vertex = 0; vertex < graph().table.size(); vertex++) {
            action.accept(component(id(vertex), vertex));
        }
    }

    @Override
    public Stats stats() {
        Graph parts = graph();
        return new Stats(parts.sets.vertices(), parts.edges, parts.sets.components(), parts.sets.largest());
    }

    /**
     * A chain of edges that were added, as its vertices from {@code src} to {@code dst}; empty if there is none. It is
     * not always the shortest. The time taken follows its length.
     *
     * @throws IllegalStateException unless the graph was built with {@link Builder#paths}
     */
    public List<V> path(V src, V dst) {
        SpanningForest paths = graph().paths;
        if (paths == null) {
            throw new IllegalStateException("this graph keeps no paths; build it with paths()");
        }
        if (!connected(src, dst)) {
            return List.of();
        }
        int[] pair = find(src, dst);
        return pair[0] == pair[1]
                ? List.of(src)
                : paths.path(pair[0], pair[1]).intStream().mapToObj(this::id).toList();
    }

    /**
     * The graph of exactly those edges added so far whose time is {@code time} or earlier.
     *
     * @throws IllegalStateException unless the graph was built with {@link Builder#history}
     */
    public GraphView<V> asOf(long time) {
        return new PastView<>(this, history(), time);
    }

    /**
     * The time of the edge that first connected two vertices or, for a vertex and itself, the time when it appeared.
     *
     * @throws IllegalStateException unless the graph was built with {@link Builder#history}
     */
    public OptionalLong since(V src, V dst) {
        History history = history();
        int[] pair = find(src, dst);
        long time = (pair[0] < 0 || pair[1] < 0) ? EdgeBatch.NO_TIME : history.since(pair[0], pair[1]);
        return time == EdgeBatch.NO_TIME ? OptionalLong.empty() : OptionalLong.of(time);
    }

    /** Whether {@link #asOf} and {@link #since} work, and edges need times. */
    public boolean hasHistory() {
        return graph().history != null;
    }

    /** Whether {@link #path} works. */
    public boolean hasPaths() {
        return graph().paths != null;
    }

    /** The graph as it is now. This copies 4 bytes a vertex, or 8 with paths, and encodes nothing yet. */
    public Snapshot snapshot() {
        return guarded(() -> SnapshotFormat.write(graph()));
    }

    /** The bytes of heap that the graph holds between calls. */
    public long bytesHeld() {
        return graph().bytesHeld();
    }

    /** Stops the threads and lets the memory go. Later calls fail. */
    @Override
    public void close() {
        if (graph != null) {
            graph.workers.close();
            graph = null;
        }
    }

    int[] find(V src, V dst) {
        single.clear();
        return graph().find(single.add(src, dst));
    }

    V id(int vertex) {
        return type.cast(graph().table.store().get(vertex));
    }

    private Component<V> component(V id, int vertex) {
        if (vertex < 0) {
            return Component.unknown(id);
        }
        int label = graph().sets.label(vertex);
        return new Component<>(
                id, label == vertex ? id : id(label), graph().sets.size(label), true);
    }

    private Graph.Ceased update(EdgeBatch<V> batch, boolean trackMerges) {
        EdgeBatch<V> passed = blocklist.filter(batch);
        for (int entry = 0; hasHistory() && entry < passed.size(); entry++) {
            if (passed.time(entry) == EdgeBatch.NO_TIME && !passed.isVertex(entry)) {
                throw new IllegalArgumentException("the edge from " + passed.src(entry) + " to " + passed.dst(entry)
                        + " has no time, and this graph keeps history; use EdgeBatch.at()");
            }
        }
        return guarded(() -> graph().update(hasHistory() ? passed.inTimeOrder() : passed, trackMerges));
    }

    /** Closes the graph if a change fails half-way, so that it can give no wrong answer. */
    private <T> T guarded(Supplier<T> change) {
        try {
            return change.get();
        } catch (OutOfMemoryError e) {
            int vertices = Math.max(graph().table.size(), graph().restoring);
            close();
            throw new GraphTooLargeException(vertices, e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private Graph graph() {
        if (graph == null) {
            throw new IllegalStateException("this graph is closed, or an earlier change to it failed");
        }
        return graph;
    }

    private History history() {
        History history = graph().history;
        if (history == null) {
            throw new IllegalStateException("this graph keeps no history; build it with history()");
        }
        return history;
    }

    /**
     * The settings of a graph.
     *
     * @param <V> the type of ids
     */
    public static final class Builder<V> {
        private final IdType<V> type;
        private Algorithm algorithm = Algorithm.TUNED;
        private int threads = Math.min(Workers.MAX_THREADS, Runtime.getRuntime().availableProcessors());
        private Blocklist<V> blocklist;
        private boolean paths;
        private boolean history;

        private Builder(IdType<V> type) {
            this.type = type;
            this.blocklist = Blocklist.of(type, List.of());
        }

        /** How batches are applied. The default is {@link Algorithm#TUNED}. */
        public Builder<V> algorithm(Algorithm choice) {
            algorithm = Objects.requireNonNull(choice);
            return this;
        }

        /** The threads of a bulk call. The default is one for each core. */
        public Builder<V> threads(int count) {
            threads = Workers.checkThreads(count);
            return this;
        }

        /** Leaves out every entry that names one of these ids, as if it had not come. */
        public Builder<V> block(Blocklist<V> ids) {
            blocklist = Objects.requireNonNull(ids);
            return this;
        }

        /** Keeps the edges that caused joins, for {@link Connectivity#path}. */
        public Builder<V> paths() {
            paths = true;
            return this;
        }

        /** Keeps the time of each join, for {@link Connectivity#asOf} and {@link Connectivity#since}. */
        public Builder<V> history() {
            history = true;
            return this;
        }

        /** An empty graph. */
        public Connectivity<V> build() {
            return new Connectivity<>(this);
        }

        /**
         * The graph in a snapshot, with its paths and history if it has them.
         *
         * @throws SnapshotException if it has other ids, or lacks the paths or history that this builder asks for
         */
        public Connectivity<V> restore(Snapshot snapshot) {
            Connectivity<V> restored = build();
            return restored.guarded(() -> {
                SnapshotFormat.read(snapshot, restored.graph());
                return restored;
            });
        }
    }
}
