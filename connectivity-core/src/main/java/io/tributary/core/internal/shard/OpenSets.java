package io.tributary.core.internal.shard;

import io.tributary.core.internal.Linked;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.columns.ColumnTable;
import io.tributary.core.internal.columns.ComponentColumn;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.Crossings;
import io.tributary.core.internal.joins.LabelColumns;
import io.tributary.core.internal.joins.Merges;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Components that still grow: a union-find, and beside it the weight of each component. */
final class OpenSets implements Sets {
    private final Workers workers;
    private final IdTable table;
    private final UnionFind sets;
    private final LabelColumns weights;
    private final BitSet counted;

    private int countedVertices;
    private long largest;

    OpenSets(Workers workers, IdTable table, UnionFind sets, ShardState saved) {
        this.workers = workers;
        this.table = table;
        this.sets = sets;
        this.counted = BitSet.valueOf(saved.counted());
        this.countedVertices = counted.cardinality();
        this.weights = load(saved, Sets.columns(table.store()), sets);
        for (int vertex = 0; vertex < table.size(); vertex++) {
            largest = Math.max(largest, size(sets.label(vertex)));
        }
    }

    /** Fills the forest, in which a root's cell is its size and not its row, and returns the weights. */
    private static LabelColumns load(ShardState saved, List<ComponentColumn> columns, UnionFind sets) {
        int[] cells = saved.cells();
        if (saved.rows().length == 0) {
            sets.load(cells);
            return new LabelColumns(columns, sets);
        }
        Sets.flatten(cells);
        int[] rowOf = new int[cells.length];
        for (int vertex = 0; vertex < cells.length; vertex++) {
            if (cells[vertex] < 0) {
                rowOf[vertex] = ~cells[vertex];
                cells[vertex] = -1;
            }
        }
        for (int vertex = 0; vertex < cells.length; vertex++) {
            if (cells[vertex] >= 0) {
                cells[cells[vertex]]--;
            }
        }
        sets.load(cells);
        return new LabelColumns(
                new ColumnTable(columns, saved.rows()), rowOf, saved.rows().length / columns.size() - 1);
    }

    private long size(int label) {
        return weights.get(label, 0);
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
        Arrays.setAll(before, i -> size(made.ceased()[i]));
        for (int i = 0; i < made.count(); i++) {
            weights.merge(made.ceased()[i], made.into()[i]);
            largest = Math.max(largest, size(made.into()[i]));
        }
        for (int i = 0; merges != null && i < made.count(); i++) {
            table.store().appendTo(merges.ids, made.ceased()[i]);
            merges.weigh(0, before[i]);
            table.store().appendTo(merges.ids, made.into()[i]);
            merges.weigh(0, size(made.into()[i]));
        }
    }

    /** New vertices are numbered in order of appearance, and an id has the same weight wherever it appears. */
    private void admit(Ends edges, int[] ends, int known) {
        sets.growTo(table.size());
        weights.growTo(table.size());
        for (int end = 0, next = known; next < table.size(); end++) {
            if (ends[end] == next) {
                if (edges.weight(end, 0) > 0) {
                    counted.set(next);
                    countedVertices++;
                    int row = weights.newRow(next);
                    for (int column = 0; column < edges.width; column++) {
                        rows().merge(row, column, edges.weight(end, column));
                    }
                }
                largest = Math.max(largest, size(next++));
            }
        }
    }

    /** The rows that are in use, and no others. Each root's cell becomes the complement of its row there. */
    private long[] pack(int[] cells) {
        int width = rows().width();
        long[] packed = new long[(1 + weights.rows()) * width];
        for (int vertex = 0, last = ColumnTable.LONE; vertex < cells.length; vertex++) {
            if (cells[vertex] < 0 && rowOf(vertex) != ColumnTable.LONE) {
                cells[vertex] = ~++last;
                for (int column = 0; column < width; column++) {
                    packed[last * width + column] = weights.get(vertex, column);
                }
            }
        }
        return packed;
    }

    /** A copy. While no vertex stands for others, that of an open shard is a plain graph. */
    ShardState save(long edges, boolean sealed) {
        int[] cells = sets.copyCells();
        long[] packed = sealed || !counted.isEmpty() ? pack(cells) : new long[0];
        if (sealed) {
            Sets.flatten(cells);
        }
        return new ShardState(cells, packed, counted.toLongArray(), edges, sealed);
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
        return weights.rowOf(label);
    }

    @Override
    public ColumnTable rows() {
        return weights.table();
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
        return sets.bytesHeld() + counted.size() / Byte.SIZE + weights.bytesHeld();
    }
}
