package io.tributary.core.internal.shard;

import io.tributary.core.internal.columns.ColumnTable;
import io.tributary.core.internal.columns.ComponentColumn;
import io.tributary.core.internal.growing.GrowingGraph;
import io.tributary.core.internal.ids.IdStore;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import java.util.List;
import java.util.stream.IntStream;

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
public record ShardState(int[] cells, long[] rows, long[] counted, long edges, boolean sealed) {
    public static final ShardState EMPTY = new ShardState(new int[0], new long[0], new long[0], 0, false);

    private static final int SEALED_FLAG = 64;

    /** The rows, of an i64 for each column. */
    private static final int WEIGHTS = 15;

    /** The bits, in words of i64. */
    private static final int COUNTED = 16;

    /** Fills an empty table with the ids of a shard or of a growing graph, and returns the rest. */
    public static ShardState load(SnapshotReader in, IdTable table) {
        in.require(!in.has(SnapshotReader.CHANGING), "was built with deletions, which shards cannot have");
        in.require(!in.has(History.FLAG), "was built with history (event time), which shards cannot have");
        in.readVertices(table);
        return new ShardState(
                in.ints(GrowingGraph.CELLS, in.vertices()),
                in.longs(WEIGHTS),
                in.longs(COUNTED),
                in.total(),
                in.has(SEALED_FLAG));
    }

    public void save(IdTable table, SnapshotWriter out) {
        out.flag(rows.length > 0 ? SnapshotReader.SHARD : 0).flag(sealed ? SEALED_FLAG : 0);
        out.total(edges).vertices(table.store(), table.size(), vertex -> vertex);
        out.ints(GrowingGraph.CELLS, cells, table.size());
        out.longs(WEIGHTS, rows);
        out.longs(COUNTED, counted);
    }

    /** Seals what was just read. It takes no room but for the rows, since a graph that has outgrown its heap comes this way. */
    ShardState sealedInPlace(IdStore ids) {
        Sets.flatten(cells);
        if (rows.length > 0) {
            return new ShardState(cells, rows, counted, edges, true);
        }
        List<ComponentColumn> columns = Sets.columns(ids);
        int last = ColumnTable.LONE;
        for (int vertex = 0; vertex < cells.length; vertex++) {
            if (cells[vertex] < -1) {
                cells[vertex] = ~++last;
            }
        }
        long[] weights = new long[Math.multiplyExact(last + 1, columns.size())];
        ColumnTable table = new ColumnTable(columns, weights);
        IntStream.rangeClosed(1, last).forEach(table::clear);
        for (int vertex = 0; vertex < cells.length; vertex++) {
            int row = ~cells[cells[vertex] < 0 ? vertex : cells[vertex]];
            if (row != ColumnTable.LONE) {
                table.addVertex(row, vertex);
            }
        }
        return new ShardState(cells, weights, counted, edges, true);
    }
}
