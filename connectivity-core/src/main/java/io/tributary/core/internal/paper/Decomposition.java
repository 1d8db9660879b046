package io.tributary.core.internal.paper;

import io.tributary.core.internal.paper.primitives.Groups;
import io.tributary.core.internal.paper.primitives.Sequences;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;

/**
 * The low-diameter decomposition that {@link Contraction} rests on. Each vertex draws a head start from an exponential
 * distribution. When its round comes it starts a breadth-first search, unless another's has reached it; a vertex
 * belongs to the first search that does, with ties broken by chance. That takes O(log n / beta) rounds, reads each edge
 * once from each end, and leaves at most 2 beta of the edges between clusters, in expectation.
 */
final class Decomposition {
    static final double BETA = 0.2;

    private static final VarHandle CENTRE = MethodHandles.arrayElementVarHandle(int[].class);
    private static final int UNCLAIMED = -1;

    private final Sequences sequences;
    private final Groups neighbours;
    private final int[] centres;

    private Decomposition(Sequences sequences, int vertices, int[] ends) {
        this.sequences = sequences;
        this.neighbours = new Groups(sequences, bothWays(sequences, ends), vertices);
        this.centres = new int[vertices];
        sequences.forEach(vertices, (from, to) -> Arrays.fill(centres, from, to, UNCLAIMED));
    }

    /** For each vertex, the centre of its cluster. A cluster is connected, and holds its centre. */
    static int[] centres(Sequences sequences, int vertices, int[] ends, long seed) {
        return new Decomposition(sequences, vertices, ends).search(seed);
    }

    private static int[] bothWays(Sequences sequences, int[] ends) {
        int[] arcs = new int[Math.multiplyExact(2, ends.length)];
        sequences.forEach(ends.length, (from, to) -> {
            for (int end = from; end < to; end++) {
                arcs[2 * end] = ends[end];
                arcs[2 * end + 1] = ends[end ^ 1];
            }
        });
        return arcs;
    }

    private int[] search(long seed) {
        int rounds = (int) ((Math.log1p(centres.length) + 1) / BETA);
        Groups starters = byStartingRound(rounds, seed);
        int[] reached = {};
        // Every vertex is claimed by its own round at the latest, so searches need not go on past the last.
        for (int round = 0; round < rounds; round++) {
            if (reached.length + starters.size(round) > 0) {
                int[] started = start(starters, round);
                reached = advance(sequences.pack(List.of(IntArrayList.wrap(reached), IntArrayList.wrap(started))));
            }
        }
        return centres;
    }

    private Groups byStartingRound(int rounds, long seed) {
        int[] pairs = new int[Math.multiplyExact(2, centres.length)];
        sequences.forEach(centres.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double uniform = (HashCommon.murmurHash3(seed + vertex) >>> 11) * 0x1p-53;
                int headStart = (int) (-Math.log(1 - uniform) / BETA);
                pairs[2 * vertex] = Math.max(0, rounds - 1 - headStart);
                pairs[2 * vertex + 1] = vertex;
            }
        });
        return new Groups(sequences, pairs, rounds);
    }

    /** Makes a centre of each vertex of this round that is still free, and returns those. */
    private int[] start(Groups starters, int round) {
        return sequences.filter(starters.size(round), (from, to, out) -> {
            for (int i = from; i < to; i++) {
                int vertex = starters.get(round, i);
                if (centres[vertex] == UNCLAIMED) {
                    centres[vertex] = vertex;
                    out.add(vertex);
                }
            }
        });
    }

    /** Takes every search one step, and returns the vertices that they claimed. */
    private int[] advance(int[] frontier) {
        int[] degrees = new int[frontier.length];
        sequences.forEach(frontier.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                degrees[i] = neighbours.size(frontier[i]);
            }
        });
        return sequences.expand(degrees, (item, from, to, out) -> {
            int vertex = frontier[item];
            for (int i = from; i < to; i++) {
                int neighbour = neighbours.get(vertex, i);
                if (claim(neighbour, centres[vertex])) {
                    out.add(neighbour);
                }
            }
        });
    }

    /** A cell changes once, so one claim wins and a vertex enters one frontier. A stale read only costs an attempt. */
    private boolean claim(int vertex, int centre) {
        return centres[vertex] == UNCLAIMED && CENTRE.compareAndSet(centres, vertex, UNCLAIMED, centre);
    }
}
