package io.tributary.bench.engine.contender;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A primitive hash map in front of {@link Sequential}. An id costs one probe, new or not, and a batch is looked up
 * whole before it is joined, so that the cache misses of each loop overlap.
 */
final class FastutilInt64 extends MappedIds {
    private final Long2IntOpenHashMap vertices = new Long2IntOpenHashMap();

    FastutilInt64() {
        vertices.defaultReturnValue(ABSENT);
    }

    @Override
    public Runnable update(int[] ends) {
        long[] ids = ids(ends);
        int[] dense = new int[ids.length];
        return () -> {
            for (int end = 0; end < ids.length; end++) {
                int known = vertices.putIfAbsent(ids[end], sets.vertices());
                dense[end] = known == ABSENT ? sets.addVertex() : known;
            }
            sets.unionAll(dense);
        };
    }

    @Override
    public Supplier<boolean[]> query(int[] ends) {
        long[] ids = ids(ends);
        return () -> {
            boolean[] connected = new boolean[ids.length / 2];
            for (int i = 0; i < connected.length; i++) {
                int u = vertices.get(ids[2 * i]);
                int v = vertices.get(ids[2 * i + 1]);
                connected[i] = (u == ABSENT || v == ABSENT) ? ids[2 * i] == ids[2 * i + 1] : sets.connected(u, v);
            }
            return connected;
        };
    }

    private static long[] ids(int[] ends) {
        return Arrays.stream(ends).mapToLong(Ids::int64).toArray();
    }
}
