package io.tributary.core.internal;

import java.util.Arrays;
import java.util.BitSet;

/** A set of vertices at a bit each, with a second level of bits so that a few among many are found at once. */
public final class VertexSet {
    private long[] bits = new long[0];
    /** A bit for each word of {@link #bits} that is not 0. */
    private long[] summary = new long[0];

    private int size;
    private int cursor;

    public int size() {
        return size;
    }

    public boolean contains(int vertex) {
        return vertex >>> 6 < bits.length && (bits[vertex >>> 6] & 1L << vertex) != 0;
    }

    public void add(int vertex) {
        if (contains(vertex)) {
            return;
        }
        int word = vertex >>> 6;
        if (word >= bits.length) {
            bits = Arrays.copyOf(bits, Capacity.grow(bits.length, word + 1L));
            summary = Arrays.copyOf(summary, (bits.length >>> 6) + 1);
        }
        bits[word] |= 1L << vertex;
        summary[word >>> 6] |= 1L << word;
        size++;
    }

    public void remove(int vertex) {
        if (contains(vertex)) {
            int word = vertex >>> 6;
            bits[word] &= ~(1L << vertex);
            summary[word >>> 6] &= bits[word] == 0 ? ~(1L << word) : -1L;
            size--;
        }
    }

    /** Removes a vertex, of which there must be one. It goes round the set, so that none waits for ever. */
    public int take() {
        while (summary[cursor] == 0) {
            cursor = (cursor + 1) % summary.length;
        }
        int word = cursor << 6 | Long.numberOfTrailingZeros(summary[cursor]);
        int vertex = word << 6 | Long.numberOfTrailingZeros(bits[word]);
        remove(vertex);
        cursor = size == 0 ? 0 : cursor;
        return vertex;
    }

    /** The vertices, in order. */
    public int[] toArray() {
        return BitSet.valueOf(bits).stream().toArray();
    }

    public long bytesHeld() {
        return (long) Long.BYTES * (bits.length + summary.length);
    }
}
