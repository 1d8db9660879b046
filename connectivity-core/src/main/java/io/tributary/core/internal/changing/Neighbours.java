package io.tributary.core.internal.changing;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.Workers;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Each vertex's set of neighbours. A self-loop is the vertex itself, and a declaration is {@link #DECLARED}, so a vertex
 * lives exactly while its set is not empty. To walk a set, read {@link #array} from {@link #start} to {@link #end}, and
 * pass over what is negative.
 *
 * <p>Many edits at once are split into their two halves, sorted by {@link Block}, and applied a block to a thread. Both
 * halves meet the same edits of their pair in the same order, so they agree on which ones change anything.
 */
final class Neighbours {
    static final int DECLARED = -1;
    /** How many vertices are warmed at a time. */
    static final int WARM = 128;

    private static final int LOCAL = Block.VERTICES - 1;
    private static final int FEWEST_TO_SORT = 4096;

    // A half: bits 63-51 the vertex in its block, 50-21 the neighbour plus one, 20 whether it removes, 19-0 the edit.
    private static final int ROUND = 1 << 20;
    private static final int NEIGHBOUR_SHIFT = 21;
    private static final int NEIGHBOUR_MASK = (1 << 30) - 1;
    private static final int VERTEX_SHIFT = Long.SIZE - Block.BITS;

    private final Workers workers;
    private Block[] blocks = new Block[0];
    private int blockCount;
    private final int[] loaded = new int[WARM];

    /** Keeps the compiler from dropping loads that are made only to fill the cache. */
    int touched;

    Neighbours(Workers workers) {
        this.workers = workers;
    }

    void growTo(int vertices) {
        int needed = Workers.chunks(vertices, Block.VERTICES);
        if (needed > blocks.length) {
            blocks = Arrays.copyOf(blocks, Capacity.grow(blocks.length, needed));
        }
        for (int block = Math.max(0, blockCount - 1); block < needed; block++) {
            if (block == blockCount) {
                blocks[blockCount++] = new Block(block << Block.BITS);
            }
            blocks[block].growTo(Math.min(Block.VERTICES, vertices - (block << Block.BITS)));
        }
    }

    int[] array(int vertex) {
        return blocks[vertex >>> Block.BITS].array(vertex & LOCAL);
    }

    int start(int vertex) {
        return blocks[vertex >>> Block.BITS].start(vertex & LOCAL);
    }

    int end(int vertex) {
        return blocks[vertex >>> Block.BITS].end(vertex & LOCAL);
    }

    boolean contains(int vertex, int neighbour) {
        return blocks[vertex >>> Block.BITS].contains(vertex & LOCAL, neighbour);
    }

    boolean isAlive(int vertex) {
        return !blocks[vertex >>> Block.BITS].isEmpty(vertex & LOCAL);
    }

    /**
     * Brings the sets of {@code vertices[from, to)}, at most {@link #WARM} of them, into the cache. Work on one set is a
     * chain of misses, and these loops, which do nothing else, take each link of many chains at once.
     */
    void warm(int[] vertices, int from, int to) {
        for (int i = from; i < to; i++) {
            loaded[i - from] = start(Math.max(0, vertices[i]));
        }
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += blocks[Math.max(0, vertices[i]) >>> Block.BITS].touch(loaded[i - from]);
        }
        touched += sum;
    }

    /** Applies the edits that have not been applied, and marks those that change nothing. */
    void apply(Edits edits) {
        while (edits.applied < edits.size) {
            int count = Math.min(ROUND, edits.size - edits.applied);
            if (count < Math.max(FEWEST_TO_SORT, blockCount)) {
                applyInTurn(edits, count);
            } else {
                applyByBlock(edits, count);
            }
            edits.applied += count;
        }
    }

    private void applyInTurn(Edits edits, int count) {
        for (int edit = edits.applied; edit < edits.applied + count; edit++) {
            if (2 * (edit - edits.applied) % WARM == 0) {
                warm(edits.ends, 2 * edit, Math.min(2 * edit + WARM, 2 * (edits.applied + count)));
            }
            int u = edits.ends[2 * edit];
            int v = edits.ends[2 * edit + 1];
            boolean adding = edits.kinds[edit] == Edits.ADD;
            if (!blocks[u >>> Block.BITS].edit(u & LOCAL, v, adding)) {
                edits.kinds[edit] |= Edits.IDLE;
            } else if (v >= 0 && v != u) {
                blocks[v >>> Block.BITS].edit(v & LOCAL, u, adding);
            }
        }
    }

    private void applyByBlock(Edits edits, int count) {
        int grain = Workers.chunks(count, Math.min(workers.threads(), count / FEWEST_TO_SORT));
        int[][] places = new int[Workers.chunks(count, grain)][blockCount];
        workers.forEach(count, grain, (worker, from, to) -> countHalves(edits, from, to, places[from / grain]));
        int[] starts = new int[blockCount + 1];
        for (int block = 0; block < blockCount; block++) {
            starts[block + 1] = starts[block];
            for (int[] ofChunk : places) {
                int halves = ofChunk[block];
                ofChunk[block] = starts[block + 1];
                starts[block + 1] += halves;
            }
        }
        long[] halves = new long[starts[blockCount]];
        workers.forEach(count, grain, (worker, from, to) -> scatter(edits, from, to, places[from / grain], halves));
        workers.forEach(blockCount, 1 + blockCount / 256, (worker, from, to) -> {
            for (int block = from; block < to; block++) {
                applyHalves(blocks[block], halves, starts[block], starts[block + 1], edits);
            }
        });
    }

    private static void countHalves(Edits edits, int from, int to, int[] counts) {
        for (int edit = edits.applied + from; edit < edits.applied + to; edit++) {
            int u = edits.ends[2 * edit];
            int v = edits.ends[2 * edit + 1];
            counts[u >>> Block.BITS]++;
            if (v >= 0 && v != u) {
                counts[v >>> Block.BITS]++;
            }
        }
    }

    private static void scatter(Edits edits, int from, int to, int[] places, long[] halves) {
        for (int index = from; index < to; index++) {
            int edit = edits.applied + index;
            int u = edits.ends[2 * edit];
            int v = edits.ends[2 * edit + 1];
            int low = (edits.kinds[edit] == Edits.ADD ? 0 : ROUND) | index;
            halves[places[u >>> Block.BITS]++] = (long) u << VERTEX_SHIFT | (v + 1L) << NEIGHBOUR_SHIFT | low;
            if (v >= 0 && v != u) {
                halves[places[v >>> Block.BITS]++] = (long) v << VERTEX_SHIFT | (u + 1L) << NEIGHBOUR_SHIFT | low;
            }
        }
    }

    private static void applyHalves(Block block, long[] halves, int from, int to, Edits edits) {
        if (block.isWorthRepackingFor(to - from)) {
            int[] additions = new int[Block.VERTICES];
            for (int i = from; i < to; i++) {
                additions[(int) (halves[i] >>> VERTEX_SHIFT)] += (halves[i] & ROUND) == 0 ? 1 : 0;
            }
            block.repack(additions);
        }
        for (int i = from; i < to; i++) {
            long half = halves[i];
            int neighbour = ((int) (half >>> NEIGHBOUR_SHIFT) & NEIGHBOUR_MASK) - 1;
            if (!block.edit((int) (half >>> VERTEX_SHIFT), neighbour, (half & ROUND) == 0)) {
                // The other half's thread may do the same at once, with the same result.
                edits.kinds[edits.applied + ((int) half & (ROUND - 1))] |= Edits.IDLE;
            }
        }
    }

    /** Hands over all pairs, the greater end first, in new arrays of about a million. */
    void forEachPairs(Consumer<int[]> action) {
        int[] starts = new int[blockCount + 1];
        for (int block = 0; block < blockCount; ) {
            int first = block;
            for (starts[first] = 0; block < blockCount && starts[block] < 2 * ROUND; block++) {
                starts[block + 1] = Math.addExact(starts[block], 2 * blocks[block].pairs);
            }
            int[] ends = new int[starts[block]];
            workers.forEach(
                    block - first, 1, (worker, from, to) -> blocks[first + from].copyPairs(ends, starts[first + from]));
            action.accept(ends);
        }
    }

    long bytesHeld() {
        return Arrays.stream(blocks, 0, blockCount).mapToLong(Block::bytesHeld).sum();
    }
}
