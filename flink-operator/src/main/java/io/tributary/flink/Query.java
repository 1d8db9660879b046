package io.tributary.flink;

import io.tributary.core.Internal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.jspecify.annotations.Nullable;

/**
 * A question about the graph. Immutable. Each query gets exactly one {@link Answer}, and never adds a vertex.
 *
 * @param <V> the type of ids
 */
@TypeInfo(TributaryTypes.Factory.class)
public final class Query<V> {
    private final Op op;
    private final List<V> vertices;
    private final int limit;
    private final @Nullable String id;
    private final OptionalLong at;
    private final Optional<Progress> after;

    /** What is asked. */
    public enum Op {
        /** Whether two vertices are connected. */
        CONNECTED,
        /** The id and size of a vertex's component. */
        COMPONENT,
        /** The graph's counts. */
        STATS,
        /** A chain of edges between two vertices. */
        PATH,
        /** The vertices of a vertex's component. */
        MEMBERS;

        /** Whether it can be asked as of a time, with {@link Query#withAt}. */
        public boolean takesTime() {
            return this != PATH && this != MEMBERS;
        }

        /** The name in lower case, as messages spell it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** For the serializer. */
    @Internal
    public Query(Op op, List<V> vertices, int limit, @Nullable String id, OptionalLong at, Optional<Progress> after) {
        this.limit = limit;
        this.op = op;
        this.vertices = vertices;
        this.id = id;
        this.at = at;
        this.after = after;
    }

    private Query(Op op, List<V> vertices) {
        this(op, vertices, 0, null, OptionalLong.empty(), Optional.empty());
    }

    /** Asks whether two vertices are connected. */
    public static <V> Query<V> connected(V src, V dst) {
        return new Query<>(Op.CONNECTED, List.of(src, dst));
    }

    /** Asks for the id and size of a vertex's component. */
    public static <V> Query<V> component(V vertex) {
        return new Query<>(Op.COMPONENT, List.of(vertex));
    }

    /** Asks for the graph's counts. */
    public static <V> Query<V> stats() {
        return new Query<>(Op.STATS, List.of());
    }

    /** Asks for a chain of edges from one vertex to another. */
    public static <V> Query<V> path(V src, V dst) {
        return new Query<>(Op.PATH, List.of(src, dst));
    }

    /**
     * Asks for the vertices of a vertex's component or, if it has more than a limit, for that many of them.
     *
     * @throws IllegalArgumentException if the limit is below 1
     */
    public static <V> Query<V> members(V vertex, int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("the limit is " + limit + "; use 1 or more");
        }
        return new Query<>(Op.MEMBERS, List.of(vertex), limit, null, OptionalLong.empty(), Optional.empty());
    }

    /** This query with a name of the caller's choice, by which to know its answer. */
    public Query<V> withId(String name) {
        return new Query<>(op, vertices, limit, Objects.requireNonNull(name), at, after);
    }

    /** This query as of a time, for event-time consistency. The default is the timestamp of its stream record. */
    public Query<V> withAt(long time) {
        return new Query<>(op, vertices, limit, id, OptionalLong.of(time), after);
    }

    /** This query, to be answered only when the edges have come as far as {@code progress}. */
    public Query<V> withAfter(Progress progress) {
        return new Query<>(op, vertices, limit, id, at, Optional.of(progress));
    }

    /** What is asked. */
    public Op op() {
        return op;
    }

    /** The vertices that it names: two for a pair, one for a component, none for the counts. */
    public List<V> vertices() {
        return vertices;
    }

    /** The most members that it asks for; 0 for any other kind of query. */
    public int limit() {
        return limit;
    }

    /** The caller's name for it. */
    public @Nullable String id() {
        return id;
    }

    /** The time that it asks about. */
    public OptionalLong at() {
        return at;
    }

    /** How far it must see the edges. */
    public Optional<Progress> after() {
        return after;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Query<?> query
                && op == query.op
                && vertices.equals(query.vertices)
                && limit == query.limit
                && Objects.equals(id, query.id)
                && at.equals(query.at)
                && after.equals(query.after);
    }

    @Override
    public int hashCode() {
        return Objects.hash(op, vertices, limit, id, at, after);
    }

    @Override
    public String toString() {
        return (id == null ? "" : id + ": ") + op + vertices + (at.isPresent() ? " at " + at.getAsLong() : "");
    }
}
