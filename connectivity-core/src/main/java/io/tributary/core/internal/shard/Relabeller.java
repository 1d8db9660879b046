package io.tributary.core.internal.shard;

import io.tributary.core.internal.columns.ColumnTable;
import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.ids.IdStore;
import io.tributary.core.internal.ids.IdTable;
import java.util.stream.IntStream;

/** Replaces each end that a shard has by its component's id and weight. */
record Relabeller(IdTable table, Sets sets) {
    /** The label of each end, or a negative number where the shard lacks it. */
    int[] labels(IdList ids) {
        int[] vertices = new int[ids.size()];
        int[] labels = new int[ids.size()];
        table.find(ids, vertices);
        sets.labels(vertices, labels);
        return labels;
    }

    /** All ends, in their order. */
    Ends all(Ends ends, int[] labels) {
        return copy(ends, labels, IntStream.range(0, labels.length).toArray(), labels.length);
    }

    /** The edges among the ends {@code [from, to)} that do not lie within one component. Any thread may ask. */
    Ends crossing(Ends ends, int[] labels, int from, int to) {
        int[] places = new int[to - from];
        int count = 0;
        for (int end = from; end < to; end += 2) {
            places[count] = end;
            places[count + 1] = end + 1;
            count += labels[end] < 0 || labels[end] != labels[end + 1] ? 2 : 0;
        }
        return copy(ends, labels, places, count);
    }

    /** Each step that misses the cache has a loop of its own. */
    private Ends copy(Ends ends, int[] labels, int[] places, int count) {
        int[] known = new int[count];
        int found = 0;
        for (int i = 0; i < count; i++) {
            known[found] = labels[places[i]];
            found += ~labels[places[i]] >>> 31;
        }
        IdStore store = table.store();
        ColumnTable rows = sets.rows();
        int[] rowOf = new int[found];
        long[] sizes = new long[found];
        for (int i = 0; i < found; i++) {
            rowOf[i] = sets.rowOf(known[i]);
        }
        for (int i = 0; i < found; i++) {
            sizes[i] = rows.get(rowOf[i], known[i], 0);
        }
        store.prefetch(known, 0, found);

        Ends copy = new Ends(new IdList(store.isText()), rows.width());
        for (int i = 0, next = 0; i < count; i++) {
            if (labels[places[i]] < 0) {
                copy.add(ends, places[i]);
            } else {
                store.appendTo(copy.ids, known[next]);
                copy.weigh(0, sizes[next]);
                for (int column = 1; column < rows.width(); column++) {
                    copy.weigh(column, rows.get(rowOf[next], known[next], column));
                }
                next++;
            }
        }
        return copy;
    }
}
