package io.tributary.core;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.ids.IdList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * A growable list of edges in primitive arrays, for bulk calls. An entry is an edge, or a vertex declared without
 * one, and may have a time. A batch can be cleared and filled again, and is not safe for use by several threads.
 *
 * @param <V> the type of ids
 */
public abstract sealed class EdgeBatch<V> permits LongEdges, TextEdges {
    /** What {@link #time} returns for an entry without a time. */
    public static final long NO_TIME = Long.MIN_VALUE;

    private static final byte ENCODING_VERSION = 1;

    /** Two ids an entry. A declared vertex is a self-loop that {@link #declared} keeps out of the edge count. */
    final IdList ends;

    private final IdType<V> type;
    private final BitSet declared = new BitSet(0);

    /** The first {@link #timed} entries have a slot here; later ones have no time. */
    private long[] times = LongArrays.EMPTY_ARRAY;

    private int timed;

    EdgeBatch(IdType<V> type) {
        this.type = type;
        this.ends = type.newList();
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

    /** Sets the time of the entry that was added last. Only a graph with history reads it. */
    public final EdgeBatch<V> at(long time) {
        setTime(size() - 1, time);
        return this;
    }

    /** Appends the entries {@code [from, to)} of another batch. */
    public final void addAll(EdgeBatch<V> other, int from, int to) {
        Objects.checkFromToIndex(from, to, other.size());
        int shift = size() - from;
        ends.addAll(other.ends, 2 * from, 2 * to);
        for (int i = other.declared.nextSetBit(from); i >= 0 && i < to; i = other.declared.nextSetBit(i + 1)) {
            declared.set(i + shift);
        }
        for (int i = from; i < Math.min(to, other.timed); i++) {
            setTime(i + shift, other.times[i]);
        }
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
        return Objects.checkIndex(entry, size()) < timed ? times[entry] : NO_TIME;
    }

    /** Sets an entry's time. */
    public final void setTime(int entry, long time) {
        if (Objects.checkIndex(entry, size()) >= timed) {
            if (entry >= times.length) {
                times = Arrays.copyOf(times, Capacity.grow(times.length, entry + 1L));
            }
            Arrays.fill(times, timed, entry, NO_TIME);
            timed = entry + 1;
        }
        times[entry] = time;
    }

    /** The entries in order of time, equal times in their present order: this batch if it is so already. */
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
        declared.clear(count, size());
        timed = Math.min(timed, count);
        ends.truncate(2 * count);
    }

    /** Removes every entry and keeps the arrays. */
    public final void clear() {
        truncate(0);
    }

    /** The batch as bytes, which {@link #addBytes} of this and every later release reads. */
    public final byte[] toBytes() {
        // version | is text | ids | count, times | count, words of the declared bits; little-endian
        long[] bits = declared.toLongArray();
        long length = 2 + ends.encodedSize() + 2L * Integer.BYTES + (long) Long.BYTES * (timed + (long) bits.length);
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(length)).order(ByteOrder.LITTLE_ENDIAN);
        out.put(ENCODING_VERSION).put((byte) (type.isText() ? 1 : 0));
        ends.encode(out);
        IdList.putLongs(out.putInt(timed), times, timed);
        IdList.putLongs(out.putInt(bits.length), bits, bits.length);
        return out.array();
    }

    /** Appends the entries that {@link #toBytes} wrote. */
    public final void addBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (in.get() != ENCODING_VERSION || (in.get() == 1) != type.isText()) {
            throw new IllegalArgumentException("these bytes are not a batch of " + type + " ids in encoding 1");
        }
        int first = size();
        ends.decode(in);
        int count = in.getInt();
        for (int i = 0; i < count; i++) {
            setTime(first + i, in.getLong());
        }
        if (in.getInt() > 0) {
            BitSet.valueOf(in).stream().forEach(entry -> declared.set(first + entry));
        }
    }
}
