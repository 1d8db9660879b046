package io.tributary.core;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.BatchJoins;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.joins.SpanningForest;
import io.tributary.core.internal.joins.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of one graph, and the update that keeps them in step. */
final class Graph {
    final Workers workers;
    final IdTable table;
    final UnionFind sets;

    @Nullable
    SpanningForest paths;

    @Nullable
    History history;

    long edges;

    /** The vertex count of the snapshot that it is read from, if any. */
    int restoring;

    private int[] ends = new int[0];

    /**
     * The labels that a batch ended.
     *
     * @param labels the labels
     * @param sizes their components' sizes before the batch
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Ceased(int[] labels, int[] sizes) {
        static final Ceased UNTRACKED = new Ceased(new int[0], new int[0]);
    }

    Graph(boolean text, Algorithm algorithm, int threads, boolean keepPaths, boolean keepHistory) {
        workers = new Workers(threads);
        table = new IdTable(text, workers);
        sets = algorithm.create(workers, table.store());
        paths = keepPaths ? new SpanningForest(new int[0]) : null;
        history = keepHistory ? new History(table.store(), new int[0], new Timeline(List.of())) : null;
    }

    /** Applies a batch, which is in time order if there is a history. */
    Ceased update(EdgeBatch<?> batch, boolean trackMerges) {
        if (ends.length < batch.ends.size()) {
            ends = new int[Capacity.grow(ends.length, batch.ends.size())];
        }
        table.add(batch.ends, ends);
        sets.growTo(table.size());
        edges += batch.edgeCount();
        if (!trackMerges && paths == null && history == null) {
            sets.bulkUpdate(ends, batch.size());
            return Ceased.UNTRACKED;
        }
        BatchJoins joins = new BatchJoins(sets, table.store(), ends, batch.size());
        Ceased ceased = trackMerges ? ceased(joins) : Ceased.UNTRACKED;
        sets.bulkUpdate(joins.ends(), joins.count());
        if (paths != null) {
            paths.growTo(table.size());
            for (int join = 0; join < joins.count(); join++) {
                paths.link(joins.ends()[2 * join], joins.ends()[2 * join + 1]);
            }
        }
        if (history != null) {
            history.add(batch, ends, joins, table.size());
        }
        return ceased;
    }

    private Ceased ceased(BatchJoins joins) {
        Ceased ceased = new Ceased(new int[joins.count()], new int[joins.count()]);
        for (int join = 0; join < joins.count(); join++) {
            ceased.labels[join] = joins.ceased(join);
            ceased.sizes[join] = sets.size(joins.ceased(join));
        }
        return ceased;
    }

    /** The vertices of each pair. An id that the graph lacks gets a negative number, the same only for the same id. */
    int[] find(EdgeBatch<?> pairs) {
        int[] vertices = new int[pairs.ends.size()];
        table.find(pairs.ends, vertices);
        workers.forEach(pairs.size(), 1 << 16, (worker, from, to) -> {
            for (int end = 2 * from; end < 2 * to; end += 2) {
                if ((vertices[end] & vertices[end + 1]) < 0 && !pairs.ends.same(end, end + 1)) {
                    vertices[end + 1]--;
                }
            }
        });
        return vertices;
    }

    long bytesHeld() {
        return table.bytesHeld()
                + sets.bytesHeld()
                + (long) Integer.BYTES * ends.length
                + (paths == null ? 0 : paths.bytesHeld())
                + (history == null ? 0 : history.bytesHeld());
    }
}
