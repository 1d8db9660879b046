package io.tributary.core.internal.shard;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.Linked;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.Crossings;
import io.tributary.core.internal.joins.Merges;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Components that still grow: a union-find, and beside it the weight of each component. */
final class OpenSets implements Sets {

    private final Workers workers;
    private final IdTable table;
    private final UnionFind sets;
    private final Rows rows;
    private final BitSet counted;
    private int[] rowOf = new int[0];
    private int countedVertices;
    private long largest;

    OpenSets(Workers workers, IdTable table, UnionFind sets, Saved saved) {
        this.workers = workers;
        this.table = table;
        this.sets = sets;
        this.counted = BitSet.valueOf(saved.counted());
        this.rows = saved.rows().length == 0 ? new Rows(table.store()) : new Rows(table.store(), saved.rows());
        this.countedVertices = counted.cardinality();
        load(saved.cells(), saved.rows().length > 0);
    }

    private void load(int[] cells, boolean weighted) {
        Sets.flatten(cells);
        rowOf = new int[cells.length];
        for (int vertex = 0; vertex < cells.length; vertex++) {
            if (cells[vertex] < 0) {
                rowOf[vertex] = weighted ? ~cells[vertex] : Rows.LONE;
                largest = Math.max(largest, rows.size(rowOf[vertex]));
                cells[vertex] = -1;
            }
        }
        for (int vertex = 0; vertex < cells.length; vertex++) {
            if (cells[vertex] >= 0) {
                cells[cells[vertex]]--;
                if (!weighted) {
                    merge(vertex, cells[vertex]);
                }
            }
        }
        sets.load(cells);
    }

    /** Applies edges. If there is a list of merges, it gets the two ids of each, weighted by the size before and after. */
    void add(Ends edges, @Nullable Ends merges) {
        int[] ends = new int[edges.size()];
        int known = table.size();
        table.add(edges.ids, ends);
        admit(edges, ends, known);

        Linked linked = sets.bulkLink(ends, ends.length / 2, merges != null, false);
        Merges made = linked != null
                ? new Merges(linked.ceased(), linked.sizes(), linked.into())
                : Merges.apply(new Crossings(workers, sets, ends, ends.length / 2), sets, false);
        long[] before = new long[made.count()];
        Arrays.setAll(before, i -> rows.size(rowOf[made.ceased()[i]]));
        for (int i = 0; i < made.count(); i++) {
            merge(made.ceased()[i], made.into()[i]);
        }
        for (int i = 0; merges != null && i < made.count(); i++) {
            table.store().appendTo(merges.ids, made.ceased()[i]);
            merges.weigh(0, before[i]);
            table.store().appendTo(merges.ids, made.into()[i]);
            merges.weigh(0, rows.size(rowOf[made.into()[i]]));
        }
    }

    /** New vertices are numbered in order of appearance, and an id has the same weight wherever it appears. */
    private void admit(Ends edges, int[] ends, int known) {
        sets.growTo(table.size());
        if (table.size() > rowOf.length) {
            rowOf = Arrays.copyOf(rowOf, Capacity.grow(rowOf.length, table.size()));
        }
        for (int end = 0, next = known; next < table.size(); end++) {
            if (ends[end] == next) {
                if (edges.weight(end, 0) > 0) {
                    counted.set(next);
                    countedVertices++;
                    rowOf[next] = rows.take();
                    for (int column = 0; column < rows.width; column++) {
                        rows.add(rowOf[next], column, edges.weight(end, column));
                    }
                }
                largest = Math.max(largest, rows.size(rowOf[next++]));
            }
        }
    }

    /** A label that ceases hands its row on, if the other has none. */
    private void merge(int ceased, int into) {
        int row = rowOf[into];
        int other = rowOf[ceased];
        int sum = row != Rows.LONE ? row : other != Rows.LONE ? other : rows.take();
        for (int column = 0; column < rows.width; column++) {
            rows.add(
                    sum,
                    column,
                    (sum == row ? 0 : rows.get(row, into, column))
                            + (sum == other ? 0 : rows.get(other, ceased, column)));
        }
        if (sum != other) {
            rows.release(other);
        }
        rowOf[into] = sum;
        largest = Math.max(largest, rows.size(sum));
    }

    /** A copy. While no vertex stands for others, that of an open shard is a plain graph. */
    Saved save(long edges, boolean sealed) {
        int[] cells = sets.copyCells();
        long[] packed = sealed || !counted.isEmpty() ? rows.toArray(cells, rowOf) : new long[0];
        if (sealed) {
            Sets.flatten(cells);
        }
        return new Saved(cells, packed, counted.toLongArray(), edges, sealed);
    }

    @Override
    public void labels(int[] vertices, int[] labels) {
        int[] present = Arrays.stream(vertices).filter(vertex -> vertex >= 0).toArray();
        int[] found = new int[present.length];
        sets.bulkLabel(present, present.length, found);
        for (int i = 0, next = 0; i < vertices.length; i++) {
            labels[i] = vertices[i] < 0 ? vertices[i] : found[next++];
        }
    }

    @Override
    public int rowOf(int label) {
        return rowOf[label];
    }

    @Override
    public Rows rows() {
        return rows;
    }

    @Override
    public int components() {
        return sets.components();
    }

    @Override
    public int counted() {
        return countedVertices;
    }

    @Override
    public boolean isCounted(int vertex) {
        return counted.get(vertex);
    }

    @Override
    public long largest() {
        return largest;
    }

    @Override
    public long bytesHeld() {
        return sets.bytesHeld() + (long) Integer.BYTES * rowOf.length + counted.size() / Byte.SIZE + rows.bytesHeld();
    }
}
