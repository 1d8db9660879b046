package io.tributary.core.internal.shard;

import io.tributary.core.internal.ids.IdStore;

/**
 * A shard without its ids. The arrays of a sealed one never change.
 *
 * @param cells for each vertex, a smaller vertex of its component, or else the complement of the component's row
 * @param rows the weights; if there are none, the cells are those of a plain graph, with sizes in place of rows
 * @param counted a bit for each vertex that an earlier shard has
 * @param edges the edges that have entered the chain here
 * @param sealed whether the shard is sealed, and each cell then names a label outright
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Saved(int[] cells, long[] rows, long[] counted, long edges, boolean sealed) {
    /** Seals what was just read. It takes no room but for the rows, since a graph that has outgrown its heap comes this way. */
    Saved sealedInPlace(IdStore ids) {
        Sets.flatten(cells);
        if (rows.length > 0) {
            return new Saved(cells, rows, counted, edges, true);
        }
        int width = 1 + ids.types();
        int last = Rows.LONE;
        for (int vertex = 0; vertex < cells.length; vertex++) {
            if (cells[vertex] < -1) {
                cells[vertex] = ~++last;
            }
        }
        long[] weights = new long[Math.multiplyExact(last + 1, width)];
        for (int vertex = 0; vertex < cells.length; vertex++) {
            int row = ~cells[cells[vertex] < 0 ? vertex : cells[vertex]];
            if (row != Rows.LONE) {
                weights[row * width]++;
                if (ids.rank(vertex) < ids.types()) {
                    weights[row * width + 1 + ids.rank(vertex)]++;
                }
            }
        }
        return new Saved(cells, weights, counted, edges, true);
    }
}
