package io.tributary.core.internal.changing;

import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.ids.IdStore;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The live pairs of a changing graph, and the components that they form.
 *
 * <p>A batch's inserts are joined first. A {@link SplitSearch} then finds what its deletions have cut off. That has a
 * budget, of about what Bulk-Update takes to find all components anew, and a batch that would pass it, or does, gets that
 * instead. So no batch costs much more than a recomputation.
 */
final class Topology {
    // Costs, in the time to read one neighbour.
    private static final int REMOVAL_COST = 24;
    private static final int JOIN_COST = 4;
    private static final int VERTEX_COST = 2;
    private static final int SETUP_COST = 1024;

    private static final int GRAIN = 1 << 13;

    final Neighbours neighbours;
    final Walks walks;
    final Components components;

    private final Workers workers;
    private final Supplier<UnionFind> forests;
    private int numbered;
    private long edges;
    /** The removals of a large batch whose search passed its budget. The next such are not tried, until this has grown. */
    private long tooMany = Long.MAX_VALUE;

    /** What batches have done. It outlasts a topology. */
    static final class Tally {
        long deletions;
        long absentDeletions;
        long expiredEdges;
        long splits;
        long recomputations;
    }

    Topology(Workers workers, IdStore ids, Supplier<UnionFind> forests) {
        this.workers = workers;
        this.forests = forests;
        this.neighbours = new Neighbours(workers);
        this.walks = new Walks(neighbours);
        this.components = new Components(workers, ids, walks);
    }

    void growTo(int vertices) {
        numbered = vertices;
        neighbours.growTo(vertices);
        walks.growTo(vertices);
        components.growTo(vertices);
    }

    long edges() {
        return edges;
    }

    /** Adds pairs and leaves the components as they are, until {@link #findAll}. */
    void load(Edits edits) {
        neighbours.apply(edits);
        count(edits, new Tally());
    }

    void findAll() {
        recompute(new Edits(0), 0);
    }

    /** Applies a batch. Some of its edits may be in the neighbour sets already. */
    void update(Edits edits, Tally tally) {
        neighbours.apply(edits);
        int[] counts = count(edits, tally);
        int removals = counts[Edits.DELETE] + counts[Edits.EXPIRE];
        long budget = (long) VERTEX_COST * numbered + edges + SETUP_COST;
        if (removals >= tooMany) {
            tooMany += tooMany / 8;
        } else if ((long) REMOVAL_COST * removals <= budget && follow(edits, removals, budget, tally)) {
            return;
        }
        tally.splits += recompute(edits, removals);
        tally.recomputations++;
    }

    /** Brings the components up to date step by step, or returns false if that passes the budget. */
    private boolean follow(Edits edits, int removals, long budget, Tally tally) {
        int[] joins = joins(edits);
        if ((long) REMOVAL_COST * removals + (long) JOIN_COST * (joins.length >> 1) > budget) {
            return false;
        }
        components.forEachWarmed(joins, joins.length, 2, end -> components.join(joins[end], joins[end + 1]));
        if (removals > 0) {
            SplitSearch search = new SplitSearch(neighbours, components, walks, removals);
            if (!search.run(edits, budget / 2)) {
                tooMany = (long) REMOVAL_COST * removals > budget / 8 ? removals / 2 + 8 : tooMany;
                return false;
            }
            tally.splits += search.apply();
        }
        components.tidy();
        return true;
    }

    /** Returns how many edits there are of each kind. */
    private int[] count(Edits edits, Tally tally) {
        int[] all = new int[2 * Edits.IDLE];
        int[] declarations = new int[2 * Edits.IDLE];
        for (int edit = 0; edit < edits.size; edit++) {
            all[edits.kinds[edit]]++;
            if (edits.ends[2 * edit + 1] < 0) {
                declarations[edits.kinds[edit]]++;
            }
        }
        int deleted = all[Edits.DELETE] - declarations[Edits.DELETE];
        int expired = all[Edits.EXPIRE] - declarations[Edits.EXPIRE];
        edges += all[Edits.ADD] - declarations[Edits.ADD] - deleted - expired;
        tally.deletions += deleted;
        tally.expiredEdges += expired;
        tally.absentDeletions += all[Edits.DELETE | Edits.IDLE];
        return all;
    }

    /** The ends of the inserts that lead out of a component, as the components were before the batch. */
    private int[] joins(Edits edits) {
        IntArrayList[] found = new IntArrayList[Workers.chunks(edits.size, GRAIN)];
        workers.forEach(edits.size, GRAIN, (worker, from, to) -> {
            int[] nodes = components.nodesOf(edits, from, to);
            IntArrayList ends = new IntArrayList();
            for (int edit = from; edit < to; edit++) {
                if (edits.kinds[edit] == Edits.ADD
                        && components.areApart(nodes[2 * (edit - from)], nodes[2 * (edit - from) + 1])) {
                    ends.add(edits.ends[2 * edit]);
                    ends.add(edits.second(edit));
                }
            }
            found[from / GRAIN] = ends;
        });
        IntArrayList all = new IntArrayList(
                Arrays.stream(found).mapToInt(IntArrayList::size).sum());
        Arrays.stream(found).forEach(ends -> all.addElements(all.size(), ends.elements(), 0, ends.size()));
        return all.toIntArray();
    }

    /** Finds all components by Bulk-Update, and returns how many the removals have split off. */
    private int recompute(Edits edits, int removals) {
        UnionFind sets = forests.get();
        sets.growTo(numbered);
        neighbours.forEachPairs(ends -> {
            for (int end = 1; end < ends.length; end += 2) {
                ends[end] = ends[end] < 0 ? ends[end - 1] : ends[end];
            }
            sets.bulkUpdate(ends, ends.length >> 1);
        });
        int[] labels = new int[numbered];
        sets.bulkLabel(IntStream.range(0, numbered).toArray(), numbered, labels);
        components.load(labels, label -> neighbours.isAlive(label) ? sets.size(label) : 0);
        return removals == 0 ? 0 : splits(sets, edits, removals);
    }

    /** Counts the components that the removed edges would join again. A vertex that is gone is none. */
    private int splits(UnionFind sets, Edits edits, int removals) {
        int[] ends = new int[2 * removals];
        int count = 0;
        for (int edit = 0; edit < edits.size; edit++) {
            if (edits.removed(edit)) {
                ends[count++] = edits.ends[2 * edit];
                ends[count++] = edits.second(edit);
            }
        }
        sets.bulkUpdate(ends, removals);
        int wholes = sets.components();
        Int2IntOpenHashMap goneOfLabel = new Int2IntOpenHashMap();
        for (int vertex = 0; vertex < numbered; vertex++) {
            if (!neighbours.isAlive(vertex)) {
                int size = sets.size(vertex);
                wholes -= size == 1 || goneOfLabel.addTo(sets.label(vertex), 1) == size - 1 ? 1 : 0;
            }
        }
        return (int) components.stats(edges).components() - wholes;
    }

    long bytesHeld() {
        return neighbours.bytesHeld() + components.bytesHeld();
    }
}
