package io.tributary.core.internal.growing;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.CountRows;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.ids.IdStore;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** How many ids of each type the components of a growing graph hold. Only one of several vertices has a row of counts. */
final class Composition {
    private final IdStore ids;
    private final CountRows rows;
    private final IntArrayList freeRows = new IntArrayList();

    /** By label; 0 for a lone vertex. */
    private int[] rowOf = new int[0];

    private int lastRow;

    /** The counts of a forest, found by one pass over it. */
    Composition(IdStore ids, UnionFind sets) {
        this.ids = ids;
        this.rows = new CountRows(ids.types());
        growTo(sets.vertices());
        for (int vertex = 0; vertex < sets.vertices(); vertex++) {
            int label = sets.label(vertex);
            if (label != vertex) {
                merge(vertex, label);
            }
        }
    }

    void growTo(int vertices) {
        if (vertices > rowOf.length) {
            rowOf = Arrays.copyOf(rowOf, Capacity.grow(rowOf.length, vertices));
        }
    }

    int count(int label, int rank) {
        if (rowOf[label] == 0) {
            return ids.rank(label) == rank ? 1 : 0;
        }
        return rows.get(rowOf[label], rank);
    }

    void merge(int ceased, int into) {
        if (rowOf[into] == 0) {
            rowOf[into] = freeRows.isEmpty() ? ++lastRow : freeRows.popInt();
            rows.clear(rowOf[into]);
            rows.add(rowOf[into], ids.rank(into), 1);
        }
        if (rowOf[ceased] == 0) {
            rows.add(rowOf[into], ids.rank(ceased), 1);
        } else {
            rows.addRow(rowOf[into], rowOf[ceased]);
            freeRows.add(rowOf[ceased]);
        }
    }

    long bytesHeld() {
        return Integer.BYTES * ((long) rowOf.length + freeRows.elements().length) + rows.bytesHeld();
    }
}
