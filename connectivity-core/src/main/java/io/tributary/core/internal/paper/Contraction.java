package io.tributary.core.internal.paper;

import io.tributary.core.internal.paper.primitives.Duplicates;
import io.tributary.core.internal.paper.primitives.Duplicates.Renaming;
import io.tributary.core.internal.paper.primitives.Sequences;
import java.util.SplittableRandom;

/**
 * Components in expected linear work, after Shun, Dhulipala and Blelloch, <i>A Simple and Practical Linear-Work
 * Parallel Algorithm for Connectivity</i> (2014): cut the graph into clusters, contract each to a vertex, and recurse
 * on the edges between clusters. Those are a constant fraction of all in expectation, so the work is a geometric
 * series and the recursion is O(log m) deep.
 */
record Contraction(Sequences sequences, SplittableRandom random) implements ConnectedComponents {
    @Override
    public int[] representatives(int vertices, int[] ends) {
        int[] centres = Decomposition.centres(sequences, vertices, ends, random.nextLong());
        int[] cut = edgesBetween(centres, ends);
        if (cut.length == 0) {
            return centres;
        }
        Duplicates duplicates = new Duplicates(sequences);
        duplicates.reserve(vertices);
        Renaming contracted = duplicates.rename(cut);
        int[] clusters = contracted.distinct();
        int[] leaders = representatives(clusters.length, contracted.names());

        // A cluster that no edge leaves is a whole component, and its centre stands for it.
        int[] leaderOfCentre = sequences.identity(vertices);
        sequences.forEach(clusters.length, (from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                leaderOfCentre[clusters[cluster]] = clusters[leaders[cluster]];
            }
        });
        sequences.forEach(vertices, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                centres[vertex] = leaderOfCentre[centres[vertex]];
            }
        });
        return centres;
    }

    private int[] edgesBetween(int[] centres, int[] ends) {
        return sequences.filter(ends.length / 2, (from, to, out) -> {
            for (int edge = from; edge < to; edge++) {
                int u = centres[ends[2 * edge]];
                int v = centres[ends[2 * edge + 1]];
                if (u != v) {
                    out.add(u);
                    out.add(v);
                }
            }
        });
    }
}
