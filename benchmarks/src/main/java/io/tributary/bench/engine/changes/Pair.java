package io.tributary.bench.engine.changes;

import io.tributary.bench.engine.contender.Contender;
import io.tributary.bench.engine.contender.Graph;
import io.tributary.core.Stats;
import java.util.BitSet;
import java.util.function.IntToLongFunction;

/** An unordered pair of dense vertices in one {@code long}. */
final class Pair {
    private Pair() {}

    static long of(int u, int v) {
        return (long) Math.min(u, v) << 32 | Math.max(u, v);
    }

    static int low(long pair) {
        return (int) (pair >>> 32);
    }

    static int high(long pair) {
        return (int) pair;
    }

    static boolean isLoop(long pair) {
        return low(pair) == high(pair);
    }

    /**
     * Compares counts with those of the textbook union-find, which shares no code with the engine, on distinct pairs.
     *
     * @throws IllegalStateException if they differ
     */
    static void check(String who, Stats found, int edges, IntToLongFunction pairs) {
        int[] ends = new int[2 * edges];
        BitSet named = new BitSet();
        for (int edge = 0; edge < edges; edge++) {
            long pair = pairs.applyAsLong(edge);
            ends[2 * edge] = low(pair);
            ends[2 * edge + 1] = high(pair);
            named.set(low(pair));
            named.set(high(pair));
        }
        try (Graph plain = Contender.SEQUENTIAL.open(named.length(), 1)) {
            plain.update(ends).run();
            Stats expected =
                    new Stats(named.cardinality(), edges, named.cardinality() - plain.joins(), plain.largest());
            if (!found.equals(expected)) {
                throw new IllegalStateException(who + " is wrong: it found " + found + ", not " + expected);
            }
        }
    }
}
