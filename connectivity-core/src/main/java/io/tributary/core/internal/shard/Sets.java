package io.tributary.core.internal.shard;

import io.tributary.core.internal.columns.ColumnTable;
import io.tributary.core.internal.columns.ComponentColumn;
import io.tributary.core.internal.ids.IdStore;
import java.util.List;
import java.util.stream.Stream;

/** The components of one shard. */
interface Sets {
    /** Writes the label of each vertex, and leaves a negative number as it is. */
    void labels(int[] vertices, int[] labels);

    /** The row of a label's weight. Any thread may ask. */
    int rowOf(int label);

    ColumnTable rows();

    int components();

    /** How many of its vertices an earlier shard has. */
    int counted();

    boolean isCounted(int vertex);

    /** The greatest size, with all that its vertices stand for. */
    long largest();

    long bytesHeld();

    /** The columns of a weight: the size, which counts what vertices stand for, and then those of every graph. */
    static List<ComponentColumn> columns(IdStore ids) {
        return Stream.concat(Stream.of(ComponentColumn.SIZE), ComponentColumn.allOf(ids).stream())
                .toList();
    }

    /** Points each vertex that is not a label straight at its label. */
    static void flatten(int[] cells) {
        for (int vertex = 0; vertex < cells.length; vertex++) {
            int root = vertex;
            while (cells[root] >= 0) {
                root = cells[root];
            }
            for (int at = vertex; at != root; ) {
                int parent = cells[at];
                cells[at] = root;
                at = parent;
            }
        }
    }
}
