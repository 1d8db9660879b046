package io.tributary.core.internal.shard;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.ids.IdList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Ids on their way down the chain, each with a <em>weight</em>: the size of the component that it stands for, and then that
 * component's other columns. A size of 0 means that no shard so far has the id.
 */
final class Ends {
    final IdList ids;
    final int width;

    /** Weights past its end are 0. */
    private long[] weights = LongArrays.EMPTY_ARRAY;

    private int used;

    Ends(IdList ids, int width) {
        this.ids = ids;
        this.width = width;
    }

    int size() {
        return ids.size();
    }

    long weight(int end, int column) {
        int at = end * width + column;
        return at < used ? weights[at] : 0;
    }

    /** Sets a part of the weight of the id that was added last. */
    void weigh(int column, long value) {
        int at = (size() - 1) * width + column;
        reserve(at + 1);
        weights[at] = value;
    }

    void add(Ends other, int end) {
        ids.add(other.ids, end);
        for (int column = 0; column < width && other.weight(end, 0) > 0; column++) {
            weigh(column, other.weight(end, column));
        }
    }

    Ends slice(int from, int to, boolean text) {
        if (from == 0 && to == size()) {
            return this;
        }
        Ends slice = new Ends(new IdList(text), width);
        slice.ids.addAll(ids, from, to);
        slice.weights = Arrays.copyOfRange(weights, Math.min(used, from * width), Math.min(used, to * width));
        slice.used = slice.weights.length;
        return slice;
    }

    void clear() {
        ids.truncate(0);
        Arrays.fill(weights, 0, used, 0);
        used = 0;
    }

    long encodedSize() {
        return ids.encodedSize() + 2 * Integer.BYTES + (long) Long.BYTES * used;
    }

    void encode(ByteBuffer out) {
        ids.encode(out.putInt(width));
        IdList.putLongs(out.putInt(used), weights, used);
    }

    /** The width of what {@link #encode} wrote. */
    static int widthOf(ByteBuffer in) {
        return in.getInt(in.position());
    }

    /** Appends what {@link #encode} wrote. */
    void decode(ByteBuffer in) {
        int first = Math.multiplyExact(size(), in.getInt());
        ids.decode(in);
        int count = in.getInt();
        reserve(Math.addExact(first, count));
        in.asLongBuffer().get(weights, first, count);
    }

    private void reserve(int count) {
        weights = Capacity.ensure(weights, count);
        used = Math.max(used, count);
    }
}
