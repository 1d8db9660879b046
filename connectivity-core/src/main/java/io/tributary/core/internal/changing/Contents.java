package io.tributary.core.internal.changing;

import io.tributary.core.internal.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that a changing graph holds but its ids and keys, numbered without gaps. Its components follow from this.
 *
 * @param pairs arrays of the pairs that no key stands for; a second end of -1 makes a pair a declaration
 * @param times under a window, the time of each of those
 * @param keyPairs the pairs that keys hold
 * @param holders the key of each of those; empty if the nth is the nth key's
 * @param keyTimes under a window, the time of each of those
 * @param now under a window, the greatest time of any edge so far
 * @param blocked the vertices that are blocked
 * @param unsent the vertices whose assignments have not been taken, if those are kept
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Contents(
        List<int[]> pairs,
        long[] times,
        int[] keyPairs,
        int[] holders,
        long[] keyTimes,
        long now,
        int[] blocked,
        int @Nullable [] unsent) {
    int keyOf(int keyPair) {
        return holders.length == 0 ? keyPair : holders[keyPair];
    }

    /**
     * Contents that were copied from a graph, and where their ids and keys are.
     *
     * @param contents the contents
     * @param vertices each vertex's number in the graph's table
     * @param keys each key's number in the graph's table of keys
     */
    record Copy(Contents contents, int[] vertices, int[] keys) {}

    /** Leaves out the vertices that are gone, unless they are blocked or pass the test {@code toTell}. */
    static Copy copy(
            int numbered,
            Neighbours neighbours,
            @Nullable Ledger ledger,
            VertexSet blocked,
            @Nullable Assignments feed,
            IntPredicate toTell) {
        int[] kept = IntStream.range(0, numbered)
                .filter(vertex -> neighbours.isAlive(vertex) || blocked.contains(vertex) || toTell.test(vertex))
                .toArray();
        int[] numbers = new int[numbered];
        Arrays.fill(numbers, -1);
        for (int i = 0; i < kept.length; i++) {
            numbers[kept[i]] = i;
        }

        List<int[]> pairs = new ArrayList<>();
        Holds unkeyed = new Holds();
        Holds keyed = new Holds();
        IntArrayList keys = new IntArrayList();
        IntArrayList holders = new IntArrayList();
        if (ledger == null) {
            neighbours.forEachPairs(pairs::add);
        } else {
            ledger.forEachHold((key, pair, time) -> {
                (key == Ledger.NO_KEY ? unkeyed : keyed).add(pair, time);
                if (key != Ledger.NO_KEY) {
                    if (keys.isEmpty() || keys.topInt() != key) {
                        keys.add(key);
                    }
                    holders.add(keys.size() - 1);
                }
            });
            pairs.add(unkeyed.ends.toIntArray());
        }
        pairs.forEach(ends -> renumber(ends, numbers));
        Contents contents = new Contents(
                pairs,
                unkeyed.times.toLongArray(),
                renumber(keyed.ends.toIntArray(), numbers),
                holders.size() == keys.size() ? new int[0] : holders.toIntArray(),
                keyed.times.toLongArray(),
                ledger == null ? Long.MIN_VALUE : ledger.now,
                renumber(blocked.toArray(), numbers),
                feed == null
                        ? null
                        : Arrays.stream(renumber(feed.unsent.toArray(), numbers))
                                .filter(number -> number >= 0)
                                .toArray());
        return new Copy(contents, kept, keys.toIntArray());
    }

    private static int[] renumber(int[] vertices, int[] numbers) {
        for (int i = 0; i < vertices.length; i++) {
            vertices[i] = vertices[i] < 0 ? vertices[i] : numbers[vertices[i]];
        }
        return vertices;
    }

    private static final class Holds {
        final IntArrayList ends = new IntArrayList();
        final LongArrayList times = new LongArrayList();

        void add(long pair, long time) {
            ends.add((int) (pair >>> 32));
            ends.add((int) pair);
            times.add(time);
        }
    }
}
