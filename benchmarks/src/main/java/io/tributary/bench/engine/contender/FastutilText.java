package io.tributary.bench.engine.contender;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * {@link FastutilInt64} for strings. The two share no code, since a common type of key would box the numbers.
 */
final class FastutilText extends MappedIds {
    private final Object2IntOpenHashMap<String> vertices = new Object2IntOpenHashMap<>();

    FastutilText() {
        vertices.defaultReturnValue(ABSENT);
    }

    @Override
    public Runnable update(int[] ends) {
        String[] ids = ids(ends);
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
        String[] ids = ids(ends);
        return () -> {
            boolean[] connected = new boolean[ids.length / 2];
            for (int i = 0; i < connected.length; i++) {
                int u = vertices.getInt(ids[2 * i]);
                int v = vertices.getInt(ids[2 * i + 1]);
                connected[i] = (u == ABSENT || v == ABSENT) ? ids[2 * i].equals(ids[2 * i + 1]) : sets.connected(u, v);
            }
            return connected;
        };
    }

    private static String[] ids(int[] ends) {
        return Arrays.stream(ends).mapToObj(Ids::text).toArray(String[]::new);
    }
}
