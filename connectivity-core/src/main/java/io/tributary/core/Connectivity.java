package io.tributary.core;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.core.identity.Refusal;
import io.tributary.core.internal.engine.Engine;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphOption;
import io.tributary.core.internal.spec.GraphSpec;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The connected components of a graph that only gains edges or, with {@link Builder#deletions}, also loses them.
 *
 * <pre>{@code
 * try (Connectivity<String> graph = Connectivity.text().build()) {
 *     graph.addEdge("alice", "bob");
 *     graph.bulkUpdate(new TextEdges().add("bob", "carol").add("dan", "erin"));
 *     boolean linked = graph.connected("alice", "carol");
 * }
 * }</pre>
 *
 * <p>A component's id is its smallest vertex, so every result but a path or some of the members is the same whatever the
 * size of batches, the threads or the algorithm. A growing graph's memory follows its vertices, and without
 * limits the order of its edges does not matter. A changing graph also keeps its live edges, and gives what a fresh graph of those would.
 *
 * <p><b>Threads.</b> One thread may call at a time, for questions too, since they shorten paths. Bulk calls spread
 * over the graph's own threads and return when all is done; small ones run on the caller's thread alone. A
 * {@link Snapshot} may be written by another thread while the graph goes on.
 *
 * @param <V> the type of ids
 */
public final class Connectivity<V> implements GraphView<V>, AutoCloseable {
    private final GraphSpec<V> spec;
    private @Nullable Updates<V> updates;

    /** Takes each edge that a {@link EdgeBatch.Op#BLOCK} has left out. */
    public interface BlockListener<V> {
        /** Takes the edge's ends, and the one of them that is blocked. */
        void leftOut(V src, V dst, V blocked);
    }

    private Connectivity(GraphSpec<V> spec) {
        this.spec = spec;

        this.updates = new Updates<>(spec);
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
        return builder(GraphSpec.of(type));
    }

    /** Starts a graph with the settings that another face has gathered. */
    @Internal
    public static <V> Builder<V> builder(GraphSpec<V> spec) {
        return new Builder<>(spec);
    }

    /** Adds one edge. Batches are several times faster. */
    public void addEdge(V src, V dst) {
        bulkUpdate(updates().single().add(src, dst));
    }

    /** Adds a vertex without an edge. */
    public void addVertex(V vertex) {
        bulkUpdate(updates().single().addVertex(vertex));
    }

    /**
     * Applies a batch. With history or a window, each insert needs a time. With history, batches must come in time order,
     * and an edge from before the latest time of an earlier batch takes effect at that time.
     *
     * @throws IllegalArgumentException if a time is missing, or a growing graph is given a change; nothing is applied
     * @throws GraphTooLargeException if the heap is full
     */
    public void bulkUpdate(EdgeBatch<V> batch) {
        bulkChange(batch, (src, dst, blocked) -> {});
    }

    /** Adds a batch of edges to a growing graph, and then reports its net effect: one merge for each id that ceased. */
    public void bulkUpdate(EdgeBatch<V> batch, Consumer<? super Merge<V>> merges) {
        require(kind().has(GraphKind.Feature.MERGES), "has deletions, so its merges do not last; use assignments()");
        EdgeBatch<V> admitted = updates().admit(batch);
        updates().report(apply(admitted, true).merges(), merges);
    }

    /** Applies a batch, and then reports each edge that a block has left out. */
    public void bulkChange(EdgeBatch<V> batch, BlockListener<? super V> listener) {
        EdgeBatch<V> admitted = updates().admit(batch);
        updates().report(admitted, apply(admitted, false).blocked(), listener);
    }

    private Engine.Outcome apply(EdgeBatch<V> admitted, boolean withMerges) {
        return guarded(0, () -> graph().engine.apply(admitted.entries, withMerges));
    }

    /** The edges that limits refused in the last batch, in order. */
    public List<Refusal<V>> refusals() {
        return graph().refusals();
    }

    /**
     * Hands over the vertices that are new, have another component id or are gone since they were last handed over, each
     * as it is now, and returns whether more are left. Those that were erased all come first, however many they are: a
     * snapshot holds no erased id, so take them before it.
     *
     * @param most how many others to hand over at most
     * @throws IllegalStateException unless the graph was built with {@link Builder#assignments}
     */
    public boolean takeAssignments(int most, Consumer<? super Assignment<V>> action) {
        require(spec.get(EngineOptions.ASSIGNMENTS), "keeps no assignments; build it with assignments()");
        return graph().takeAssignments(most, action);
    }

    @Override
    public boolean connected(V src, V dst) {
        return graph().connected(src, dst);
    }

    /** Tells for each entry of a batch whether its two ends are connected. */
    public boolean[] bulkQuery(EdgeBatch<V> pairs) {
        return graph().connected(pairs);
    }

    @Override
    public Component<V> component(V vertex) {
        return graph().component(graph().fold(vertex), graph().find(vertex, vertex)[0]);
    }

    @Override
    public Map<String, Long> typeCounts(V vertex) {
        return details(vertex).typeCounts();
    }

    @Override
    public ComponentDetails<V> details(V vertex) {
        return graph().details(vertex);
    }

    /** The components of many vertices, in their order. */
    public List<Component<V>> components(List<V> ids) {
        return graph().components(ids);
    }

    /**
     * The vertices of a vertex's component in id order or, if it has more than a limit of 1 or more, that many of them,
     * with its id first. The time taken follows their number. A growing graph without assignments makes one pass over
     * its vertices when it is first asked, and keeps 4 bytes for each from then on.
     */
    public List<V> members(V vertex, int limit) {
        return List.copyOf(membersView(vertex, limit));
    }

    /** As {@link #members}, but makes each id only when it is read, which must be before the next change. */
    @Internal
    public List<V> membersView(V vertex, int limit) {
        return graph().members(vertex, limit);
    }

    /** Hands over every vertex with its component, in order of first appearance. The action must not add edges. */
    public void forEachVertex(Consumer<? super Component<V>> action) {
        graph().forEachVertex(action);
    }

    @Override
    public Stats stats() {
        return graph().engine.stats();
    }

    /** What its changes have done; all zeros for a growing graph. */
    public ChangeStats changeStats() {
        return graph().engine.changeStats();
    }

    /**
     * A chain of edges, as its vertices from {@code src} to {@code dst}; empty if there is none. A growing graph gives
     * one that is not always the shortest, in a time that follows its length. A changing graph searches for a shortest.
     *
     * @throws IllegalStateException unless the graph was built with {@link Builder#paths} or {@link Builder#deletions}
     */
    public List<V> path(V src, V dst) {
        return List.copyOf(pathView(src, dst));
    }

    /** As {@link #path}, but makes each id only when it is read, which must be before the next change. */
    @Internal
    public List<V> pathView(V src, V dst) {
        require(hasPaths(), "keeps no paths; build it with paths()");
        return graph().path(src, dst);
    }

    /**
     * The graph of exactly those edges added so far whose time is {@code time} or earlier.
     *
     * @throws IllegalStateException unless the graph was built with {@link Builder#history}
     */
    public GraphView<V> asOf(long time) {
        return new PastView<>(this::graph, graph().history(), time);
    }

    /**
     * The time of the edge that first connected two vertices or, for a vertex and itself, the time when it appeared.
     *
     * @throws IllegalStateException unless the graph was built with {@link Builder#history}
     */
    public OptionalLong since(V src, V dst) {
        return graph().since(src, dst);
    }

    /** Whether it grows or changes. */
    public GraphKind kind() {
        return spec.kind();
    }

    /** Whether {@link #asOf} and {@link #since} work, and edges need times. */
    public boolean hasHistory() {
        return graph().engine.history() != null;
    }

    /** Whether {@link #path} works. */
    public boolean hasPaths() {
        return graph().engine.hasPaths();
    }

    /** The graph as it is now. This copies 4 bytes a vertex, 8 with paths, or 8 a live edge, and encodes nothing yet. */
    public Snapshot snapshot() {
        return guarded(0, () -> Snapshot.take(graph().rules, graph().engine::save));
    }

    /** The bytes of heap that the graph holds between calls. */
    public long bytesHeld() {
        return graph().engine.bytesHeld();
    }

    /** Stops the threads and lets the memory go. Later calls fail. */
    @Override
    public void close() {
        if (updates != null) {
            updates.workers.close();
            updates = null;
        }
    }

    /** Closes the graph if a change fails half-way, so that it can give no wrong answer. */
    private <T> T guarded(int expectedVertices, Supplier<T> change) {
        try {
            return change.get();
        } catch (OutOfMemoryError e) {
            int vertices = Math.max(graph().engine.table().size(), expectedVertices);
            close();
            throw new GraphTooLargeException(vertices, e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private Lookups<V> graph() {
        return updates().graph;
    }

    private Updates<V> updates() {
        if (updates == null) {
            throw new IllegalStateException("this graph is closed, or an earlier change to it failed");
        }
        return updates;
    }

    private static void require(boolean able, String otherwise) {
        if (!able) {
            throw new IllegalStateException("this graph " + otherwise);
        }
    }

    /**
     * The settings of a graph.
     *
     * @param <V> the type of ids
     */
    public static final class Builder<V> {
        private GraphSpec<V> spec;

        private Builder(GraphSpec<V> spec) {
            this.spec = spec;
        }

        private <T> Builder<V> set(GraphOption<T> option, T value) {
            spec = spec.with(option, value);
            return this;
        }

        /** How batches are applied. The default is {@link Algorithm#TUNED}. */
        public Builder<V> algorithm(Algorithm choice) {
            return set(EngineOptions.ALGORITHM, choice);
        }

        /** The threads of a bulk call. The default is one for each core. */
        public Builder<V> threads(int count) {
            return set(EngineOptions.THREADS, count);
        }

        /** Leaves out every insert that names one of these ids, as if it had not come. */
        public Builder<V> block(Blocklist<V> ids) {
            return set(EngineOptions.BLOCKLIST, ids);
        }

        /** Ranks text ids by their types, and folds their case. A snapshot restores only under the types that it was made with. */
        public Builder<V> types(IdentityTypes types) {
            return set(EngineOptions.TYPES, types);
        }

        /**
         * Refuses each edge that would put more ids in one component than this limit allows, as if edges came one at a time: see
         * {@link Connectivity#refusals}. It replaces an earlier limit of its type.
         */
        public Builder<V> limit(Limit limit) {
            spec = EngineOptions.withLimit(spec, limit);
            return this;
        }

        /** Keeps the edges that caused joins, for {@link Connectivity#path}. */
        public Builder<V> paths() {
            return set(EngineOptions.PATHS, true);
        }

        /** Keeps the time of each join, for {@link Connectivity#asOf} and {@link Connectivity#since}. */
        public Builder<V> history() {
            return set(EngineOptions.HISTORY, true);
        }

        /** Keeps what {@link Connectivity#takeAssignments} hands over. After a snapshot without it, that is every vertex. */
        public Builder<V> assignments() {
            return set(EngineOptions.ASSIGNMENTS, true);
        }

        /** Keeps the edges, as a set of unordered pairs, so that a batch may have any {@link EdgeBatch.Op} and keys. */
        public Builder<V> deletions() {
            return set(EngineOptions.DELETIONS, true);
        }

        /** Turns on deletions, and keeps an insert while its latest time is above that of the newest edge, less this. */
        public Builder<V> window(long length) {
            if (length < 1) {
                throw new IllegalArgumentException("window is " + length + "; use 1 or more");
            }
            return deletions().set(EngineOptions.WINDOW, Duration.ofMillis(length));
        }

        /** An empty graph. */
        public Connectivity<V> build() {
            return new Connectivity<>(spec);
        }

        /**
         * The graph in a snapshot, with its paths and history if it has them.
         *
         * @throws SnapshotException if it has other ids or is of another kind, or lacks what this builder asks for
         */
        public Connectivity<V> restore(Snapshot snapshot) {
            int vertices = snapshot.reader().vertices();
            Connectivity<V> restored = build();
            restored.guarded(vertices, () -> restored.updates().load(snapshot));
            return restored;
        }

        /** An empty shard with these settings, which must ask nothing that {@link GraphKind#SHARDED} lacks. */
        public Shard<V> buildShard(Shard.Room room) {
            return new Shard<>(spec, room, null);
        }

        /**
         * The shard in a snapshot. That of a growing graph without history gives a first shard, and loses its paths.
         *
         * @throws SnapshotException if it has other ids or is of another kind, or is sealed and no shard is to follow
         */
        public Shard<V> restoreShard(Shard.Room room, Snapshot snapshot) {
            return new Shard<>(spec, room, snapshot);
        }
    }
}
