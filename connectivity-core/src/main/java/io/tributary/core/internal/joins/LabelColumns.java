package io.tributary.core.internal.joins;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.columns.ColumnTable;
import io.tributary.core.internal.columns.ComponentColumn;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** The {@linkplain ComponentColumn columns} of components that only grow, by label. Only a component of several vertices has a row. */
public final class LabelColumns implements JoinFollower {
    private final ColumnTable table;
    private final IntArrayList freeRows = new IntArrayList();
    private int[] rowOf = new int[0];
    private int lastRow;

    /** The columns of a forest, found by one pass over it. */
    public LabelColumns(List<ComponentColumn> columns, UnionFind sets) {
        this(new ColumnTable(columns), new int[sets.vertices()], ColumnTable.LONE);
        for (int vertex = 0; vertex < sets.vertices(); vertex++) {
            if (sets.label(vertex) != vertex) {
                merge(vertex, sets.label(vertex));
            }
        }
    }

    /** Takes over a table whose rows up to the last are all in use, and each label's row in it. */
    public LabelColumns(ColumnTable table, int[] rowOf, int lastRow) {
        this.table = table;
        this.rowOf = rowOf;
        this.lastRow = lastRow;
    }

    public void growTo(int vertices) {
        rowOf = Capacity.ensure(rowOf, vertices, ColumnTable.LONE);
    }

    public ColumnTable table() {
        return table;
    }

    public int rowOf(int label) {
        return rowOf[label];
    }

    /** How many rows are in use. */
    public int rows() {
        return lastRow - freeRows.size();
    }

    public long get(int label, int column) {
        return table.get(rowOf[label], label, column);
    }

    /** Gives a label that has no row an empty one, and returns that. */
    public int newRow(int label) {
        rowOf[label] = freeRows.isEmpty() ? ++lastRow : freeRows.popInt();
        table.clear(rowOf[label]);
        return rowOf[label];
    }

    /** A label that ceases hands its row on, if the other has none. */
    public void merge(int ceased, int into) {
        int other = rowOf[ceased];
        if (rowOf[into] == ColumnTable.LONE) {
            rowOf[into] = other != ColumnTable.LONE ? other : newRow(into);
            table.addVertex(rowOf[into], into);
        }
        if (rowOf[into] != other) {
            table.addComponent(rowOf[into], other, ceased);
            if (other != ColumnTable.LONE) {
                freeRows.add(other);
            }
        }
    }

    @Override
    public void follow(Joins joins) {
        for (int merge = 0; merge < joins.merges().count(); merge++) {
            merge(joins.merges().ceased()[merge], joins.merges().into()[merge]);
        }
    }

    @Override
    public long bytesHeld() {
        return Integer.BYTES * ((long) rowOf.length + freeRows.elements().length) + table.bytesHeld();
    }
}
