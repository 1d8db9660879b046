package io.tributary.bench.engine.changes;

import io.tributary.core.Algorithm;
import io.tributary.core.Forest;
import io.tributary.core.Stats;
import io.tributary.core.internal.Workers;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.BitSet;

/**
 * The baseline: a hash set of the live edges, and the tuned Bulk-Update over all of them after each minibatch.
 *
 * <p>It is as strong as it can be made. Its vertices are dense, so it pays for no dictionary, and its set never grows.
 * The threads read the set's table directly, a piece each at a time, into buffers that are reused while they are still
 * in the cache. The forest gets the pieces one by one, since it looks for a giant component only between batches.
 */
final class Recomputing implements Subject {
    /** Slots of the table. */
    private static final int PIECE = 1 << 18;

    private final int vertices;
    private final Workers workers;
    private final Edges live;
    private final int[][] buffers;
    private final int[] counts;
    private Stats dense = new Stats(0, 0, 0, 0);
    private long recomputations;

    /** Shows its table, in which 0 is a free slot. That pair would be a self-loop, and no stream has one. */
    @SuppressWarnings("serial")
    private static final class Edges extends LongOpenHashSet {
        Edges(int expected) {
            super(expected);
        }

        long[] table() {
            return key;
        }
    }

    Recomputing(int vertices, int edges, int threads) {
        this.vertices = vertices;
        this.workers = new Workers(threads);
        this.live = new Edges(edges);
        int slots = live.table().length;
        this.counts = new int[Math.min(threads, Workers.chunks(slots, PIECE))];
        this.buffers = new int[counts.length][2 * Math.min(PIECE, slots)];
    }

    @Override
    public Runnable prepare(Minibatch batch) {
        return () -> {
            for (int i = 0; i < batch.size(); i++) {
                if (batch.deletes[i]) {
                    live.remove(batch.pairs[i]);
                } else {
                    live.add(batch.pairs[i]);
                }
            }
            recompute();
        };
    }

    private void recompute() {
        long[] table = live.table();
        try (Forest forest = new Forest(Algorithm.TUNED, workers.threads())) {
            forest.addVertices(vertices);
            for (int next = 0; next < table.length; next += buffers.length * PIECE) {
                int first = next;
                int slots = Math.min(buffers.length * PIECE, table.length - first);
                workers.forEach(slots, PIECE, (worker, from, to) -> {
                    counts[from / PIECE] = gather(table, first + from, first + to, buffers[from / PIECE]);
                });
                for (int piece = 0; piece < Workers.chunks(slots, PIECE); piece++) {
                    forest.bulkUpdate(buffers[piece], counts[piece]);
                }
            }
            dense = forest.stats();
        }
        recomputations++;
    }

    /** Copies every slot, and moves on only past a full one: a branch on that would often be mispredicted. */
    private static int gather(long[] table, int from, int to, int[] ends) {
        int count = 0;
        for (int slot = from; slot < to; slot++) {
            long pair = table[slot];
            ends[2 * count] = Pair.low(pair);
            ends[2 * count + 1] = Pair.high(pair);
            count += (int) (-pair >>> 63);
        }
        return count;
    }

    @Override
    public Stats stats() {
        BitSet named = new BitSet(vertices);
        live.forEach((long pair) -> {
            named.set(Pair.low(pair));
            named.set(Pair.high(pair));
        });
        int alone = vertices - named.cardinality();
        return new Stats(dense.vertices() - alone, dense.edges(), dense.components() - alone, dense.largest());
    }

    @Override
    public long recomputations() {
        return recomputations;
    }

    @Override
    public void close() {
        workers.close();
    }
}
