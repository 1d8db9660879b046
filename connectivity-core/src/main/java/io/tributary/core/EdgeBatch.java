package io.tributary.core;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.ids.Changes;
import io.tributary.core.internal.ids.Entries;
import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.ids.TimeColumn;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A growable list of edges in primitive arrays, for bulk calls. An entry is an edge, or a vertex declared without
 * one, and may have a time. For a graph with {@linkplain Connectivity.Builder#deletions deletions} it may also have an
 * {@link Op} and a key, and the entries apply in their order. Several entries may form one
 * <em>row</em>, as those of an event do, which has one time, operation and key. A batch can be cleared and filled again, and is not safe for use by several threads.
 *
 * @param <V> the type of ids
 */
public abstract sealed class EdgeBatch<V> permits LongEdges, TextEdges {
    /** What {@link #time} returns for an entry without a time. */
    public static final long NO_TIME = TimeColumn.NONE;

    private static final List<Op> OPS_BY_CODE = List.of(Op.INSERT, Op.DELETE, Op.ERASE, Op.BLOCK, Op.UNBLOCK);

    final Entries entries;

    // Short names for its columns.
    final IdList ends;
    final Changes changes;
    private final BitSet declared;
    private final IdType<V> type;

    /** What an entry does. */
    public enum Op {
        /** Adds the edge, or declares the vertex. With a key, it takes the place of what that key held. */
        INSERT(Changes.INSERT),
        /** Takes out the edge or the declaration. With a key, it takes out what that key holds, whatever its ends. */
        DELETE(Changes.DELETE),
        /** Takes out a vertex with its declaration, its edges and their keys. */
        ERASE(Changes.ERASE),
        /** Erases a vertex, and leaves out its later edges. */
        BLOCK(Changes.BLOCK),
        /** Ends a block. */
        UNBLOCK(Changes.UNBLOCK);

        private final byte code;

        Op(byte code) {
            this.code = code;
        }
    }

    EdgeBatch(IdType<V> type) {
        this.type = type;
        this.ends = type.newList();
        this.entries = new Entries(ends);
        this.changes = entries.changes();
        this.declared = entries.declared();
    }

    /** The kind of ids. */
    public final IdType<V> idType() {
        return type;
    }

    /**
     * Appends an edge.
     *
     * @throws IllegalArgumentException if a text id is too long or not valid Unicode; then nothing is added
     */
    public final EdgeBatch<V> add(V src, V dst) {
        int before = ends.size();
        try {
            type.append(ends, src);
            type.append(ends, dst);
        } catch (RuntimeException e) {
            ends.truncate(before);
            throw e;
        }
        return this;
    }

    /** Appends a vertex without an edge. */
    public final EdgeBatch<V> addVertex(V vertex) {
        add(vertex, vertex);
        declared.set(size() - 1);
        return this;
    }

    /**
     * Appends a row that links the ids of an event: the first to each of the others in turn. Repeats count once, and a lone
     * id is declared. If one is blocked, the rest still link.
     *
     * @throws IllegalArgumentException if there is no id, or as {@link #add} does; then nothing is added
     */
    public final EdgeBatch<V> addEvent(List<V> ids) {
        List<V> distinct = ids.stream().distinct().toList();
        if (distinct.isEmpty()) {
            throw new IllegalArgumentException("an event has no id");
        }
        int first = size();
        try {
            for (int other = Math.min(1, distinct.size() - 1); other < distinct.size(); other++) {
                add(distinct.get(0), distinct.get(other));
            }
        } catch (RuntimeException e) {
            truncate(first);
            throw e;
        }
        return endEvent(first);
    }

    /** Makes an event of the entries from {@code first} on, which share their first end. */
    final EdgeBatch<V> endEvent(int first) {
        if (ends.same(2 * first, 2 * first + 1)) {
            declared.set(first);
        }
        for (int entry = first; entry < size(); entry++) {
            changes.flag(entry, entry == first ? Changes.EVENT : Changes.EVENT | Changes.SAME_ROW);
        }
        return this;
    }

    /** Puts the entry that was added last in the row of the one before. Give the row its time, operation and key afterwards. */
    public final EdgeBatch<V> inSameRow() {
        changes.flag(Objects.checkIndex(size() - 2, size()) + 1, Changes.SAME_ROW);
        return this;
    }

    /** Sets the time of the row that was added last. Only a graph with history or a window reads it. */
    public final EdgeBatch<V> at(long time) {
        for (int entry = lastRow(); entry < size(); entry++) {
            setTime(entry, time);
        }
        return this;
    }

    /**
     * Sets what the row that was added last does, as in {@code add(a, b).as(DELETE)} or {@code addVertex(a).as(ERASE)}.
     *
     * @throws IllegalArgumentException if it is an edge, and the operation is about a vertex
     */
    public final EdgeBatch<V> as(Op op) {
        if (!isVertex(size() - 1) && op != Op.INSERT && op != Op.DELETE) {
            throw new IllegalArgumentException(op + " takes a vertex and no edge; use addVertex");
        }
        for (int entry = lastRow(); entry < size(); entry++) {
            changes.setOp(entry, op.code);
        }
        return this;
    }

    /**
     * Gives the row that was added last a key, which is text of 1 byte to 4 KiB. A key holds the edges and declarations of one
     * row, and each lives while any key holds it.
     *
     * @throws IllegalArgumentException if it is no such text; then the entry has no key
     */
    public final EdgeBatch<V> keyed(String key) {
        keysBeforeLast(key.length()).addText(key);
        return this;
    }

    /** The same for a key that is any bytes, {@code bytes[from, to)}. */
    public final EdgeBatch<V> keyed(byte[] bytes, int from, int to) {
        keysBeforeLast(to - from).addUtf8(bytes, from, to - from);
        return this;
    }

    /**
     * Appends an entry that is nothing but the deletion of the key that {@link #keyed} gives it next. A graph refuses the
     * batch if the entry is left without a key, or is given another operation.
     */
    public final EdgeBatch<V> addKeyDeletion() {
        ends.addLong(0); // also the word of the empty text
        ends.addLong(0);
        declared.set(size() - 1);
        changes.flag(size() - 1, Changes.KEY_ONLY);
        return as(Op.DELETE);
    }

    private IdList keysBeforeLast(int keyLength) {
        if (keyLength == 0) {
            throw new IllegalArgumentException("a key is empty");
        }
        return changes.keysBefore(lastRow());
    }

    private int lastRow() {
        return changes.rowStart(Objects.checkIndex(size() - 1, size()));
    }

    /** The entry after the last of the row that has this one. A batch should be cut only there. */
    public final int rowEnd(int entry) {
        return changes.rowEnd(Objects.checkIndex(entry, size()));
    }

    /**
     * The entries with their ids {@linkplain IdentityTypes#fold folded}: this batch if they are so already.
     *
     * @deprecated A graph folds the ids that it is given.
     */
    @Deprecated
    public final EdgeBatch<V> folded(IdentityTypes types) {
        return Rewrites.folded(this, types);
    }

    /** What an entry does. */
    public final Op op(int entry) {
        return OPS_BY_CODE.get(changes.op(Objects.checkIndex(entry, size())));
    }

    /** The key of the row that starts with an entry, read as UTF-8, or null if it has none. */
    public final @Nullable String key(int entry) {
        return changes.hasKey(Objects.checkIndex(entry, size()))
                ? (String) changes.keys().get(entry)
                : null;
    }

    /** Appends the entries {@code [from, to)} of another batch. */
    public final void addAll(EdgeBatch<V> other, int from, int to) {
        Objects.checkFromToIndex(from, to, other.size());
        entries.addAll(other.entries, from, to);
    }

    /** The number of entries. */
    public final int size() {
        return ends.size() >> 1;
    }

    /** The number of entries that are edges. */
    public final int edgeCount() {
        return size() - declared.cardinality();
    }

    /** Whether an entry declares a vertex, which is then both its {@link #src} and its {@link #dst}. */
    public final boolean isVertex(int entry) {
        return declared.get(Objects.checkIndex(entry, size()));
    }

    /** An entry's first end. */
    public final V src(int entry) {
        return type.cast(ends.get(2 * Objects.checkIndex(entry, size())));
    }

    /** An entry's second end. */
    public final V dst(int entry) {
        return type.cast(ends.get(2 * Objects.checkIndex(entry, size()) + 1));
    }

    /** An entry's time, or {@link #NO_TIME}. */
    public final long time(int entry) {
        return entries.times().get(Objects.checkIndex(entry, size()));
    }

    /** Sets an entry's time. */
    public final void setTime(int entry, long time) {
        entries.times().set(Objects.checkIndex(entry, size()), time);
    }

    /**
     * The entries in order of time, equal times in their present order: this batch if it is so already.
     *
     * @deprecated A graph with history sorts each batch.
     */
    @Deprecated
    public final EdgeBatch<V> inTimeOrder() {
        int ordered = 1;
        while (ordered < size() && time(ordered - 1) <= time(ordered)) {
            ordered++;
        }
        if (ordered >= size()) {
            return this;
        }
        long[] keys = new long[size()];
        int[] order = new int[size()];
        Arrays.setAll(keys, this::time);
        Arrays.setAll(order, entry -> entry);
        LongArrays.radixSortIndirect(order, keys, true);
        EdgeBatch<V> sorted = type.newBatch();
        for (int entry : order) {
            sorted.addAll(this, entry, entry + 1);
        }
        return sorted;
    }

    /** Keeps only the first {@code count} entries. */
    public final void truncate(int count) {
        Objects.checkFromToIndex(count, size(), size());
        entries.truncate(count);
    }

    /** Removes every entry and keeps the arrays. */
    public final void clear() {
        truncate(0);
    }

    /** The batch as bytes, which {@link #addBytes} of this and every later release reads. */
    public final byte[] toBytes() {
        return entries.toBytes();
    }

    /** Appends the entries that {@link #toBytes} wrote. */
    public final void addBytes(byte[] bytes) {
        entries.addBytes(bytes);
    }
}
