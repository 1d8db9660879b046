package io.tributary.core.internal.paper;

import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.paper.primitives.Duplicates;
import io.tributary.core.internal.paper.primitives.Duplicates.Renaming;
import io.tributary.core.internal.paper.primitives.Groups;
import io.tributary.core.internal.paper.primitives.Sequences;
import java.util.SplittableRandom;

/**
 * Bulk-Query and Bulk-Update (Algorithms 1 and 2). The paper's two data structures have these in common, and differ
 * in their {@link Finder} and their {@link ConnectedComponents}.
 */
public final class PaperUnionFind implements UnionFind {
    private final Sequences sequences;
    private final Trees trees;
    private final Duplicates duplicates;
    private final ParallelJoin parallelJoin;
    private final Finder finder;
    private final ConnectedComponents cc;
    private int components;
    private int largest;

    /** The versions of the data structure. */
    public enum Variant {
        /** Section 4 as the evaluation ran it: O(b log n) work for a batch of b edges or queries. */
        SIMPLE,

        /** The same with finds that only read. */
        SIMPLE_UNCOMPRESSED,

        /** Section 5: work within an inverse-Ackermann factor of linear, over the whole stream. */
        WORK_EFFICIENT
    }

    /** An empty forest. Its random choices affect its speed alone. */
    public PaperUnionFind(Variant variant, Workers workers, VertexOrder order) {
        this(variant, workers, order, new SplittableRandom());
    }

    PaperUnionFind(Variant variant, Workers workers, VertexOrder order, SplittableRandom random) {
        this.sequences = new Sequences(workers);
        this.trees = new Trees(sequences, order);
        this.duplicates = new Duplicates(sequences);
        this.parallelJoin = new ParallelJoin(workers, sequences, trees::union);
        if (variant == Variant.WORK_EFFICIENT) {
            this.finder = new BulkFind(sequences, trees, duplicates, random);
            this.cc = new Contraction(sequences, random);
        } else {
            this.finder = new IndependentFinds(sequences, trees, variant == Variant.SIMPLE);
            this.cc = DeterministicReservations.on(sequences);
        }
    }

    @Override
    public void bulkQuery(int[] ends, int pairs, boolean[] connected) {
        int[] roots = finder.findAll(ends, 2 * pairs);
        sequences.forEach(pairs, (from, to) -> {
            for (int i = from; i < to; i++) {
                connected[i] = roots[2 * i] == roots[2 * i + 1];
            }
        });
    }

    @Override
    public void bulkUpdate(int[] ends, int edges) {
        int[] relabelled = finder.findAll(ends, 2 * edges);
        int[] links = withoutSelfLoops(relabelled);
        if (links.length > 0) {
            Groups toJoin = componentsOf(links);
            int[] roots = parallelJoin.joinEach(toJoin);
            components -= toJoin.positions() - roots.length;
            noteSizes(roots);
        }
    }

    private int[] withoutSelfLoops(int[] ends) {
        return sequences.filter(ends.length / 2, (from, to, out) -> {
            for (int edge = from; edge < to; edge++) {
                if (ends[2 * edge] != ends[2 * edge + 1]) {
                    out.add(ends[2 * edge]);
                    out.add(ends[2 * edge + 1]);
                }
            }
        });
    }

    /** The roots that the links connect, a group for each component. Renaming keeps CC's arrays to the batch's size. */
    private Groups componentsOf(int[] links) {
        Renaming graph = duplicates.rename(links);
        int[] roots = graph.distinct();
        int[] representatives = cc.representatives(roots.length, graph.names());
        int[] pairs = new int[Math.multiplyExact(2, roots.length)];
        sequences.forEach(roots.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                pairs[2 * i] = representatives[i];
                pairs[2 * i + 1] = roots[i];
            }
        });
        return new Groups(sequences, pairs, roots.length);
    }

    private void noteSizes(int[] roots) {
        int most = sequences.max(roots.length, (from, to) -> {
            int size = 0;
            for (int i = from; i < to; i++) {
                size = Math.max(size, trees.size(roots[i]));
            }
            return size;
        });
        largest = Math.max(largest, most);
    }

    @Override
    public void growTo(int vertices) {
        int added = vertices - trees.vertices();
        if (added > 0) {
            trees.add(added);
            duplicates.reserve(trees.capacity());
            components += added;
            largest = Math.max(largest, 1);
        }
    }

    @Override
    public void bulkLabel(int[] vertices, int count, int[] labels) {
        int[] roots = finder.findAll(vertices, count);
        sequences.forEach(count, (from, to) -> {
            for (int i = from; i < to; i++) {
                labels[i] = trees.label(roots[i]);
            }
        });
    }

    @Override
    public int label(int vertex) {
        return trees.label(finder.find(vertex));
    }

    @Override
    public int size(int vertex) {
        return trees.size(finder.find(vertex));
    }

    @Override
    public int vertices() {
        return trees.vertices();
    }

    @Override
    public int components() {
        return components;
    }

    @Override
    public int largest() {
        return largest;
    }

    @Override
    public int[] copyCells() {
        return trees.copyCells();
    }

    @Override
    public void load(int[] cells) {
        int[] roots = trees.load(cells);
        duplicates.reserve(trees.capacity());
        components = roots.length;
        noteSizes(roots);
    }

    @Override
    public long bytesHeld() {
        return trees.bytesHeld() + duplicates.bytesHeld() + finder.bytesHeld();
    }

    /** The forest itself, whose shape no other method shows. */
    Trees trees() {
        return trees;
    }

    /** See {@link Sequences#work}. */
    long work() {
        return sequences.work();
    }
}
