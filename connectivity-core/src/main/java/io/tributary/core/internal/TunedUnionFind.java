package io.tributary.core.internal;

import static io.tributary.core.internal.BlockFinder.BLOCK;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The {@code tuned} algorithm: Bulk-Update, shaped for memory that is slow to reach.
 *
 * <p>The forest is one array ({@link Cells}). Workers take the batch in blocks, and each block is relabelled,
 * filtered and joined by compare-and-set ({@link BlockJoiner}) with no barrier between the steps. The larger root
 * goes under the smaller, so a root is its component's label and no second array is needed. With path splitting that
 * costs O(log n) amortized steps an operation at worst (Tarjan and van Leeuwen, 1984).
 */
public final class TunedUnionFind implements UnionFind {
    /** Edges that a worker takes at a time. A batch up to this size stays on the caller's thread. */
    private static final int GRAIN = 4096;

    private final Workers workers;
    private final BlockJoiner[] joiners;
    private final Giant giant = new Giant();
    private int[] cells = new int[0];
    private int vertices;
    private int components;
    private int largest;
    private int largestAt;

    public TunedUnionFind(Workers workers, VertexOrder order) {
        this.workers = workers;
        this.joiners = new BlockJoiner[workers.threads()];
        Arrays.setAll(joiners, worker -> new BlockJoiner(order));
    }

    @Override
    public void growTo(int count) {
        if (count <= vertices) {
            return;
        }
        if (count > cells.length) {
            int capacity = Capacity.grow(cells.length, count);
            giant.growTo(capacity);
            cells = Arrays.copyOf(cells, capacity);
        }
        int first = vertices;
        workers.forEach(count - first, 1 << 18, (worker, from, to) -> Arrays.fill(cells, first + from, first + to, -1));
        components += count - vertices;
        largest = Math.max(largest, 1);
        vertices = count;
    }

    @Override
    public void bulkUpdate(int[] ends, int edges) {
        if (edges == 0 || components == 1) {
            return;
        }
        update(ends, edges);
        settle(Math.min(joiners.length, Workers.chunks(edges, GRAIN)));
    }

    /** No size moves while the links are made, so the cell that a link replaces holds a size from before the batch. */
    @Override
    public Linked bulkLink(int[] ends, int edges, boolean sorted, boolean withEdges) {
        int busyWorkers = components == 1 ? 0 : Math.min(joiners.length, Workers.chunks(edges, GRAIN));
        List<LongArrayList> links = Stream.generate(LongArrayList::new)
                .limit(Math.max(1, busyWorkers))
                .toList();
        List<IntArrayList> causes =
                Stream.generate(IntArrayList::new).limit(links.size()).toList();
        for (int worker = 0; worker < busyWorkers; worker++) {
            joiners[worker].links = links.get(worker);
            joiners[worker].causes = withEdges ? causes.get(worker) : null;
        }
        update(ends, busyWorkers == 0 ? 0 : edges);
        for (int worker = 1; worker < busyWorkers; worker++) {
            links.get(0).addAll(links.get(worker));
            causes.get(0).addAll(causes.get(worker));
        }
        Linked linked = moveSizes(links.get(0), sorted, causes.get(0).toIntArray());
        if (busyWorkers > 0) {
            settle(busyWorkers);
        }
        return linked;
    }

    private Linked moveSizes(LongArrayList links, boolean sorted, int[] causes) {
        int count = links.size();
        long[] log = sorted ? LinkSort.byRoot(links.elements(), count, vertices) : links.elements();
        Linked linked = new Linked(new int[count], new int[count], new int[count], causes);
        for (int link = 0; link < count; link++) {
            linked.ceased()[link] = (int) (log[link] >>> Integer.SIZE);
            linked.sizes()[link] = (int) log[link];
        }
        bulkLabel(linked.ceased(), count, linked.into());
        for (int link = 0; link < count; link++) {
            int root = linked.into()[link];
            cells[root] -= linked.sizes()[link];
            noteSize(-cells[root], root);
        }
        return linked;
    }

    private void update(int[] ends, int edges) {
        workers.forEach(
                edges, GRAIN, (worker, from, to) -> joiners[worker].update(cells, giant, ends, 2 * from, 2 * to));
    }

    /** Folds the workers' tallies into the counts. */
    private void settle(int busyWorkers) {
        int giantRoot = Cells.find(cells, giant.root);
        for (int worker = 0; worker < busyWorkers; worker++) {
            BlockJoiner joiner = joiners[worker];
            components -= joiner.joins;
            cells[giantRoot] -= joiner.owedToGiant;
            noteSize(joiner.largest, joiner.largestAt);
            joiner.reset();
        }
        noteSize(-cells[giantRoot], giantRoot);
        giant.follow(cells, vertices, Cells.find(cells, largestAt));
    }

    private void noteSize(int size, int vertex) {
        if (size > largest) {
            largest = size;
            largestAt = vertex;
        }
    }

    @Override
    public void bulkQuery(int[] ends, int pairs, boolean[] connected) {
        workers.forEach(pairs, GRAIN, (worker, from, to) -> {
            for (int start = from; start < to; start += BLOCK / 2) {
                int count = Math.min(BLOCK / 2, to - start);
                int[] roots = joiners[worker].roots(cells, giant, ends, 2 * start, 2 * count);
                for (int i = 0; i < count; i++) {
                    connected[start + i] = roots[2 * i] == roots[2 * i + 1];
                }
            }
        });
    }

    @Override
    public void bulkLabel(int[] members, int count, int[] labels) {
        workers.forEach(count, 2 * GRAIN, (worker, from, to) -> {
            for (int start = from; start < to; start += BLOCK) {
                int length = Math.min(BLOCK, to - start);
                System.arraycopy(joiners[worker].roots(cells, giant, members, start, length), 0, labels, start, length);
            }
        });
    }

    @Override
    public int label(int vertex) {
        return Cells.find(cells, vertex);
    }

    @Override
    public int size(int vertex) {
        return -cells[label(vertex)];
    }

    @Override
    public int vertices() {
        return vertices;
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
        return Arrays.copyOf(cells, vertices);
    }

    @Override
    public void load(int[] saved) {
        cells = saved;
        vertices = saved.length;
        giant.growTo(vertices);
        for (int vertex = 0; vertex < vertices; vertex++) {
            if (cells[vertex] < 0) {
                components++;
                noteSize(-cells[vertex], vertex);
            }
        }
        if (vertices > 0) {
            giant.follow(cells, vertices, largestAt);
        }
    }

    @Override
    public long bytesHeld() {
        return (long) Integer.BYTES * cells.length + (long) Integer.BYTES * giant.known.length;
    }
}
