package io.tributary.core.internal;

import static io.tributary.core.internal.BlockFinder.BLOCK;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One worker's share of the tuned Bulk-Update. It takes a block of edges through the paper's three steps (relabel,
 * drop self-loops, join) while their cache lines are near, and tallies what it did until the batch ends.
 */
final class BlockJoiner {
    /** What {@link #link} returns for two vertices of one tree. Otherwise it returns the root that ceased, above its size. */
    private static final long NO_LINK = -1;

    private final BlockFinder finder = new BlockFinder();
    private final VertexOrder order;
    private final int[] ends = new int[BLOCK];
    private final int[] roots = new int[BLOCK];
    private final int[] toMark = new int[BLOCK];
    private final int[] bits = new int[BLOCK];

    /** The vertex that the last link hung a root under. */
    private int winner;

    /** Links made in this batch. */
    int joins;

    /** Vertices that joined the giant and are not yet in its size: all workers would fight over that cell. */
    int owedToGiant;

    /** The largest size that this worker wrote in this batch, and where. */
    int largest;

    int largestAt;

    /** If links are logged: each root that ceased, above its size. Sizes then stay where they are until the batch ends. */
    @Nullable
    LongArrayList links;

    /** If those are logged too, the ends of the edges that made the links. */
    @Nullable
    IntArrayList causes;

    BlockJoiner(VertexOrder order) {
        this.order = order;
    }

    void reset() {
        joins = 0;
        owedToGiant = 0;
        largest = 0;
        links = null;
        causes = null;
    }

    /** Adds the edges whose ends are {@code batch[from, to)}. */
    void update(int[] cells, Giant giant, int[] batch, int from, int to) {
        if (!giant.filtering) {
            for (int start = from; start < to; start += BLOCK) {
                int count = Math.min(BLOCK, to - start);
                System.arraycopy(batch, start, roots, 0, count);
                finder.resolve(cells, roots, count);
                join(cells, giant.root, batch, start, count);
            }
            return;
        }
        int next = from;
        while (next < to) {
            int count = 0;
            while (next < to && count <= BLOCK / 2) {
                int taken = Math.min(BLOCK - count, to - next);
                count = sieve(giant.known, batch, next, next + taken, count);
                next += taken;
            }
            shortcut(giant.known, giant.root, count);
            finder.resolve(cells, roots, count);
            int marks = touchingGiant(giant.root, count);
            join(cells, giant.root, ends, 0, count);
            mark(giant.known, marks); // only now are both ends in the giant
        }
    }

    /** Keeps the edges that have an end not known to be in the giant. It loads first, as {@link BlockFinder} does. */
    private int sieve(int[] known, int[] batch, int from, int to, int alreadyKept) {
        int edges = (to - from) >> 1;
        for (int edge = 0; edge < edges; edge++) {
            bits[edge] = Giant.bit(known, batch[from + 2 * edge]) & Giant.bit(known, batch[from + 2 * edge + 1]);
        }
        int kept = alreadyKept;
        for (int edge = 0; edge < edges; edge++) {
            ends[kept] = batch[from + 2 * edge];
            ends[kept + 1] = batch[from + 2 * edge + 1];
            kept += (bits[edge] ^ 1) << 1;
        }
        return kept;
    }

    /** Starts the climb of a known vertex at the giant's root, which saves its cache miss. */
    private void shortcut(int[] known, int giant, int count) {
        for (int i = 0; i < count; i++) {
            int vertex = ends[i];
            int isKnown = -Giant.bit(known, vertex);
            roots[i] = (giant & isKnown) | (vertex & ~isKnown);
        }
    }

    /** Lists the ends of the edges that touch the giant. */
    private int touchingGiant(int giant, int count) {
        int marks = 0;
        for (int i = 0; i < count; i += 2) {
            toMark[marks] = ends[i];
            toMark[marks + 1] = ends[i + 1];
            marks += ((((roots[i] ^ giant) - 1) | ((roots[i + 1] ^ giant) - 1)) >>> 31) << 1;
        }
        return marks;
    }

    /** Writes only the bits that are new, since a write takes the cache line from every other core. */
    private void mark(int[] known, int count) {
        for (int i = 0; i < count; i++) {
            bits[i] = Giant.bit(known, toMark[i]);
        }
        int fresh = 0;
        for (int i = 0; i < count; i++) {
            toMark[fresh] = toMark[i];
            fresh += bits[i] ^ 1;
        }
        for (int i = 0; i < fresh; i++) {
            known[toMark[i] >>> 5] |= 1 << toMark[i];
        }
    }

    /** Drops the self-loops and puts each pair's smaller root first, in a loop of its own as it may read ids. */
    private int orient(int count) {
        int kept = 0;
        for (int i = 0; i < count; i += 2) {
            int u = roots[i];
            int v = roots[i + 1];
            roots[kept] = u;
            roots[kept + 1] = v;
            kept += (-(u ^ v) >>> 31) << 1;
        }
        for (int i = 0; i < kept; i += 2) {
            int smaller = order.smaller(roots[i], roots[i + 1]);
            roots[i + 1] ^= roots[i] ^ smaller;
            roots[i] = smaller;
        }
        return kept;
    }

    /** Joins the pairs of {@link #roots}, which are those of the edges at {@code source[from]}. */
    private void join(int[] cells, int giant, int[] source, int from, int count) {
        if (links != null) {
            joinAndLog(cells, links, source, from, count);
            return;
        }
        int kept = orient(count);
        for (int i = 0; i < kept; i += 2) {
            long link = link(cells, roots[i], roots[i + 1]);
            if (link != NO_LINK) {
                addSize(cells, giant, winner, (int) link);
            }
        }
    }

    private void joinAndLog(int[] cells, LongArrayList log, int[] source, int from, int count) {
        for (int i = 0, kept = 0; causes != null && i < count; i += 2) {
            bits[kept] = from + i;
            kept += -(roots[i] ^ roots[i + 1]) >>> 31;
        }
        int kept = orient(count);
        for (int i = 0; i < kept; i += 2) {
            long link = link(cells, roots[i], roots[i + 1]);
            if (link != NO_LINK) {
                log.add(link);
                if (causes != null) {
                    causes.add(source[bits[i >> 1]]);
                    causes.add(source[bits[i >> 1] + 1]);
                }
            }
        }
    }

    /**
     * Hangs {@code larger} under {@code smaller}. The compare-and-set succeeds only while {@code larger} is a root,
     * and so the smallest of its tree. Then {@code smaller} is in another tree, whether or not it is a root still,
     * and this one call has joined the two. The cell is read once a round, so the size that moves is the size that
     * was replaced.
     */
    private long link(int[] cells, int first, int second) {
        int smaller = first;
        int larger = second;
        while (true) {
            int cell = Cells.read(cells, larger);
            if (cell < 0 && Cells.replace(cells, larger, cell, smaller)) {
                joins++;
                winner = smaller;
                return (long) larger << Integer.SIZE | -cell;
            }
            int u = Cells.find(cells, smaller);
            int v = Cells.find(cells, larger);
            if (u == v) {
                return NO_LINK;
            }
            smaller = order.smaller(u, v);
            larger = u ^ v ^ smaller;
        }
    }

    /**
     * Adds to the size of a vertex's tree. The compare-and-set succeeds only on a root, and whoever links that root
     * later carries the sum onward, so each amount reaches the final root once.
     */
    private void addSize(int[] cells, int giant, int start, int amount) {
        int vertex = start;
        while (vertex != giant) {
            int cell = Cells.read(cells, vertex);
            if (cell >= 0) {
                vertex = Cells.find(cells, vertex);
            } else if (Cells.replace(cells, vertex, cell, cell - amount)) {
                if (amount - cell > largest) {
                    largest = amount - cell;
                    largestAt = vertex;
                }
                return;
            }
        }
        owedToGiant += amount;
    }

    /** Finds the roots of {@code vertices[from, from + count)}, a block at most. The result is valid until reuse. */
    int[] roots(int[] cells, Giant giant, int[] vertices, int from, int count) {
        if (giant.filtering) {
            System.arraycopy(vertices, from, ends, 0, count);
            shortcut(giant.known, giant.root, count);
        } else {
            System.arraycopy(vertices, from, roots, 0, count);
        }
        finder.resolve(cells, roots, count);
        return roots;
    }
}
