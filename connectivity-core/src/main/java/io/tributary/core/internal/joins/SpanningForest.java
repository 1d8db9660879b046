package io.tributary.core.internal.joins;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.VertexSet;
import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The edges that caused joins, as rooted trees: each vertex points at a neighbour to which it really has an edge.
 *
 * <p>A new edge needs one of its ends to be a root, so the pointers from that end to its root are turned round. The
 * end nearer its root is chosen, which costs no more than the smaller tree's size, and O(n log n) in all.
 */
public final class SpanningForest implements JoinFollower {
    private static final int FLAG = 1;

    /** For each vertex, an i32: the neighbour that it points at, or -1. */
    private static final int SECTION = 3;

    private static final int ROOT = -1;
    private static final int BLOCK = 256;
    private static final int STEPS_AHEAD = 3;

    private int[] next = new int[0];

    /** The vertices that the present search for a path has passed. */
    private final VertexSet passed = new VertexSet();

    /** The forest that a snapshot has, or null. */
    public static @Nullable SpanningForest load(SnapshotReader in) {
        if (!in.has(FLAG)) {
            return null;
        }
        SpanningForest forest = new SpanningForest();
        forest.next = in.ints(SECTION, in.vertices());
        return forest;
    }

    @Override
    public void save(SnapshotWriter out) {
        out.flag(FLAG).ints(SECTION, Arrays.copyOf(next, out.vertices()));
    }

    @Override
    public Detail needs() {
        return Detail.LINKS;
    }

    @Override
    public void follow(Joins joins) {
        next = Capacity.ensure(next, joins.vertices(), ROOT);
        linkAll(joins.links());
    }

    /** Adds edges that each join two trees. The first steps from a block of ends are loaded together, so that their misses overlap. */
    private void linkAll(int[] ends) {
        int[] reached = new int[Math.min(BLOCK, ends.length)];
        for (int from = 0; from < ends.length; from += BLOCK) {
            int count = Math.min(BLOCK, ends.length - from);
            System.arraycopy(ends, from, reached, 0, count);
            for (int step = 0; step < STEPS_AHEAD; step++) {
                for (int i = 0; i < count; i++) {
                    reached[i] = next[Math.max(reached[i], 0)];
                }
            }
            for (int i = from; i < from + count; i += 2) {
                link(ends[i], ends[i + 1]);
            }
        }
    }

    /** Adds an edge between two trees. */
    private void link(int u, int v) {
        int aboveU = u;
        int aboveV = v;
        while (next[aboveU] != ROOT && next[aboveV] != ROOT) {
            aboveU = next[aboveU];
            aboveV = next[aboveV];
        }
        int vertex = next[aboveU] == ROOT ? u : v;
        int neighbour = u ^ v ^ vertex;
        while (vertex != ROOT) {
            int above = next[vertex];
            next[vertex] = neighbour;
            neighbour = vertex;
            vertex = above;
        }
    }

    /**
     * The chain between two vertices of one tree. Both climb in step until one treads where the other has been, so
     * the time follows the chain's length and not the tree's depth.
     */
    public IntArrayList path(int from, int to) {
        IntArrayList[] trails = {new IntArrayList(), new IntArrayList()};
        int[] heads = {from, to};
        int side = 0;
        for (; !passed.contains(heads[side]); side ^= heads[side ^ 1] == ROOT ? 0 : 1) {
            passed.add(heads[side]);
            trails[side].add(heads[side]);
            heads[side] = next[heads[side]];
        }
        Stream.of(trails).flatMapToInt(IntArrayList::intStream).forEach(passed::remove);
        trails[side ^ 1].size(trails[side ^ 1].indexOf(heads[side]) + 1);
        IntArrays.reverse(trails[1].elements(), 0, trails[1].size());
        trails[0].addAll(trails[1]);
        return trails[0];
    }

    @Override
    public long bytesHeld() {
        return (long) Integer.BYTES * next.length + passed.bytesHeld();
    }
}
