package io.tributary.flink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.core.Internal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.jspecify.annotations.Nullable;

/**
 * One change to a graph with {@linkplain ConnectedComponentsBuilder#deletions deletions}. Immutable. Under a window, the
 * time of an insert is the timestamp of its stream record.
 *
 * @param <V> the type of ids
 */
@TypeInfo(TributaryTypes.Factory.class)
public final class Change<V> {
    private final EdgeBatch.Op op;
    private final List<V> vertices;
    private final boolean event;
    private final @Nullable String key;

    /** For the serializer. */
    @Internal
    public Change(EdgeBatch.Op op, List<V> vertices, boolean event, @Nullable String key) {
        this.op = op;
        this.vertices = vertices;
        this.event = event;
        this.key = key;
    }

    private Change(EdgeBatch.Op op, List<V> vertices) {
        this(op, vertices, false, null);
    }

    /** Adds an edge. Edges are a set of unordered pairs, so adding one again changes nothing but its time. */
    public static <V> Change<V> insert(V src, V dst) {
        return new Change<>(EdgeBatch.Op.INSERT, List.of(src, dst));
    }

    /** Declares a vertex, which then lives without an edge. */
    public static <V> Change<V> insert(V vertex) {
        return new Change<>(EdgeBatch.Op.INSERT, List.of(vertex));
    }

    /** Adds the edges of an event. With a key, that key holds them all. */
    public static <V> Change<V> link(Event<V> event) {
        return new Change<>(EdgeBatch.Op.INSERT, event.ids(), true, null);
    }

    /** Takes out the edges that an event would add. */
    public static <V> Change<V> unlink(Event<V> event) {
        return new Change<>(EdgeBatch.Op.DELETE, event.ids(), true, null);
    }

    /** Takes out an edge. */
    public static <V> Change<V> delete(V src, V dst) {
        return new Change<>(EdgeBatch.Op.DELETE, List.of(src, dst));
    }

    /** Takes out a vertex's declaration, and none of its edges. */
    public static <V> Change<V> delete(V vertex) {
        return new Change<>(EdgeBatch.Op.DELETE, List.of(vertex));
    }

    /** Takes out what a key holds; see {@link #withKey}. */
    public static <V> Change<V> deleteKey(String key) {
        return new Change<V>(EdgeBatch.Op.DELETE, List.of()).withKey(key);
    }

    /** Takes out a vertex with its declaration and its edges. A later edge brings it back. */
    public static <V> Change<V> erase(V vertex) {
        return new Change<>(EdgeBatch.Op.ERASE, List.of(vertex));
    }

    /** Erases a vertex, and sends its later edges to {@link ConnectedComponents#rejects}. */
    public static <V> Change<V> block(V vertex) {
        return new Change<>(EdgeBatch.Op.BLOCK, List.of(vertex));
    }

    /** Ends a block. */
    public static <V> Change<V> unblock(V vertex) {
        return new Change<>(EdgeBatch.Op.UNBLOCK, List.of(vertex));
    }

    /**
     * This change as one to the row with a key. An insert replaces what the key held, a delete takes that out whatever
     * its own ends, and a pair lives while any key holds it.
     *
     * @throws IllegalArgumentException if the key is empty, longer than 4 KiB or not valid Unicode
     */
    public Change<V> withKey(String rowKey) {
        int bytes = rowKey.getBytes(UTF_8).length;
        if (bytes == 0 || bytes > IdType.MAX_TEXT_BYTES || !UTF_8.newEncoder().canEncode(rowKey)) {
            throw new IllegalArgumentException("a key must be valid Unicode of 1 byte to 4 KiB, and this has " + bytes);
        }
        return new Change<>(op, vertices, event, rowKey);
    }

    /** What it does. */
    public EdgeBatch.Op op() {
        return op;
    }

    /** The two ends of an edge, one vertex, the ids of an event, or none for the deletion of a key. */
    public List<V> vertices() {
        return vertices;
    }

    /** Whether its vertices are the ids of an {@link Event}. */
    public boolean isEvent() {
        return event;
    }

    /** Its row's key. */
    public @Nullable String key() {
        return key;
    }

    /**
     * Appends it to a batch, such as one for an {@link EdgeBlock}, and returns whether there was anything to append.
     *
     * @throws IllegalArgumentException if a text id is too long or not valid Unicode; then nothing is added
     */
    public boolean addTo(EdgeBatch<V> batch) {
        if (vertices.isEmpty()) {
            if (key == null) {
                return false;
            }
            batch.addKeyDeletion();
        } else if (event) {
            batch.addEvent(vertices).as(op);
        } else if (vertices.size() == 1) {
            batch.addVertex(vertices.get(0)).as(op);
        } else {
            batch.add(vertices.get(0), vertices.get(1)).as(op);
        }
        if (key != null) {
            batch.keyed(key);
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Change<?> change
                && op == change.op
                && event == change.event
                && vertices.equals(change.vertices)
                && Objects.equals(key, change.key);
    }

    @Override
    public int hashCode() {
        return Objects.hash(op, vertices, event, key);
    }

    @Override
    public String toString() {
        return (key == null ? "" : key + ": ") + op.name().toLowerCase(Locale.ROOT) + vertices;
    }
}
