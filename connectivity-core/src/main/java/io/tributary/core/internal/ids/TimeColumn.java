package io.tributary.core.internal.ids;

import io.tributary.core.internal.Capacity;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The times of a batch's entries. Its bytes are a count and that many i64. */
public final class TimeColumn implements BatchColumn<TimeColumn> {
    /** The time of an entry that has none. */
    public static final long NONE = Long.MIN_VALUE;

    /** The first {@link #size} entries have a slot here; later ones have no time. */
    private long[] times = LongArrays.EMPTY_ARRAY;

    private int size;

    public long get(int entry) {
        return entry < size ? times[entry] : NONE;
    }

    public void set(int entry, long time) {
        if (entry >= size) {
            times = Capacity.ensure(times, entry + 1L);
            Arrays.fill(times, size, entry, NONE);
            size = entry + 1;
        }
        times[entry] = time;
    }

    @Override
    public void addAll(int at, TimeColumn other, int from, int to) {
        for (int entry = from; entry < Math.min(to, other.size); entry++) {
            set(at + entry - from, other.times[entry]);
        }
    }

    @Override
    public void truncate(int count) {
        size = Math.min(size, count);
    }

    @Override
    public long encodedSize() {
        return Integer.BYTES + (long) Long.BYTES * size;
    }

    @Override
    public void encode(ByteBuffer out) {
        IdList.putLongs(out.putInt(size), times, size);
    }

    @Override
    public void decode(int at, ByteBuffer in) {
        for (int entry = at, end = at + in.getInt(); entry < end; entry++) {
            set(entry, in.getLong());
        }
    }
}
