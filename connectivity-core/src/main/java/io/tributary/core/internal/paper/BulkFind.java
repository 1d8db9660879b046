package io.tributary.core.internal.paper;

import io.tributary.core.internal.paper.primitives.Duplicates;
import io.tributary.core.internal.paper.primitives.Sequences;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Bulk-Find (Algorithm 4): many finds that share their work. Phase I climbs from all vertices at once and only reads;
 * where flows meet, one goes on. Phase II carries each root back down the recorded trails and only writes. No tree
 * edge is climbed twice, and the forest ends as serial finds with full path compression would leave it.
 */
final class BulkFind implements Finder {
    private final Sequences sequences;
    private final Trees trees;
    private final Duplicates duplicates;
    private final SplittableRandom random;

    /** All false between calls. A byte for each vertex, so that neighbours can be set without compare-and-set. */
    private boolean[] visited = new boolean[0];

    /**
     * What Phase I hands to Phase II.
     *
     * @param trails the paper's R-union: a pair (parent, child) for each tree edge climbed
     * @param roots the paper's D0: a pair (root, root) for each root reached
     */
    @SuppressWarnings("ArrayRecordComponent") // handed on, never compared
    record Transcript(int[] trails, int[] roots) {}

    BulkFind(Sequences sequences, Trees trees, Duplicates duplicates, SplittableRandom random) {
        this.sequences = sequences;
        this.trees = trees;
        this.duplicates = duplicates;
        this.random = random;
    }

    @Override
    public int find(int vertex) {
        return trees.findAndCompress(vertex);
    }

    @Override
    public int[] findAll(int[] vertices, int count) {
        distribute(climb(vertices, count));
        int[] res = new int[count];
        sequences.forEach(count, (from, to) -> {
            for (int i = from; i < to; i++) {
                res[i] = trees.parent(vertices[i]);
            }
        });
        return res;
    }

    /** Phase I. It leaves vertices marked as visited, so {@link #distribute} must follow. */
    Transcript climb(int[] vertices, int count) {
        if (visited.length < trees.capacity()) {
            visited = new boolean[trees.capacity()];
        }
        duplicates.reserve(trees.capacity());
        List<IntArrayList> trails = new ArrayList<>();
        List<IntArrayList> roots = new ArrayList<>();
        int[] frontier = duplicates.removeDup(vertices, count);
        while (frontier.length > 0) {
            int[] requests = visit(frontier);
            trails.add(IntArrayList.wrap(requests));
            roots.add(IntArrayList.wrap(rootsAmong(frontier)));
            frontier = mkFrontier(requests);
        }
        return new Transcript(sequences.pack(trails), sequences.pack(roots));
    }

    /** Marks a frontier as visited, and returns (parent, v) for each v in it that has a parent. */
    private int[] visit(int[] frontier) {
        return sequences.filter(frontier.length, (from, to, out) -> {
            for (int i = from; i < to; i++) {
                int v = frontier[i];
                visited[v] = true;
                if (!trees.isRoot(v)) {
                    out.add(trees.parent(v));
                    out.add(v);
                }
            }
        });
    }

    private int[] rootsAmong(int[] frontier) {
        return sequences.filter(frontier.length, (from, to, out) -> {
            for (int i = from; i < to; i++) {
                if (trees.isRoot(frontier[i])) {
                    out.add(frontier[i]);
                    out.add(frontier[i]);
                }
            }
        });
    }

    private int[] mkFrontier(int[] requests) {
        int[] req = sequences.filter(requests.length / 2, (from, to, out) -> {
            for (int i = from; i < to; i++) {
                if (!visited[requests[2 * i]]) {
                    out.add(requests[2 * i]);
                }
            }
        });
        return duplicates.removeDup(req, req.length);
    }

    /** Phase II. It reaches each vertex that Phase I visited exactly once, and takes the mark off. */
    void distribute(Transcript transcript) {
        ResponseDistributor distributor = new ResponseDistributor(sequences, transcript.trails(), random.nextLong());
        for (int[] answers = transcript.roots(); answers.length > 0; answers = distributor.allFrom(answers)) {
            deliver(answers);
        }
    }

    private void deliver(int[] answers) {
        sequences.forEach(answers.length / 2, (from, to) -> {
            for (int i = from; i < to; i++) {
                trees.shortcut(answers[2 * i], answers[2 * i + 1]);
                visited[answers[2 * i]] = false;
            }
        });
    }

    @Override
    public long bytesHeld() {
        return visited.length;
    }
}
