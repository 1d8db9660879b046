package io.tributary.core.internal.joins;

import io.tributary.core.EdgeBatch;
import io.tributary.core.internal.ids.Entries;
import io.tributary.core.internal.ids.IdStore;
import io.tributary.core.internal.joins.Timeline.Row;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * The graph's past. Vertices and joins are both numbered in time order, so the {@link Timeline} turns a time into
 * "the first so many" of each, and the {@link JoinForest} answers for those.
 */
public final class History {
    private final JoinForest forest;
    private final Timeline timeline;

    /** A history from a {@link JoinForest#log} and the timeline that goes with it; both may be empty. */
    public History(IdStore ids, int[] log, Timeline timeline) {
        this.forest = new JoinForest(ids);
        this.timeline = timeline;
        forest.growTo(timeline.last().vertices());
        for (int i = 0; i < log.length; i += 2) {
            forest.join(log[i], log[i + 1]);
        }
    }

    public JoinForest forest() {
        return forest;
    }

    public Timeline timeline() {
        return timeline;
    }

    /** Adds a batch that is in time order. Entries from before the latest time so far take effect at that time. */
    public void add(Entries batch, int[] ends, IntList joining, BitSet refused, int vertexCount) {
        forest.growTo(vertexCount);
        Row last = timeline.last();
        long edges = last.edges();
        int vertices = last.vertices();
        int largest = Math.max(1, last.largest());
        int join = 0;
        for (int entry = 0; entry < batch.size(); entry++) {
            int u = ends[2 * entry];
            int v = ends[2 * entry + 1];
            edges += batch.declared().get(entry) || refused.get(entry) ? 0 : 1;
            vertices = Math.max(vertices, Math.max(u, v) + 1);
            if (join < joining.size() && joining.getInt(join) == entry) {
                largest = Math.max(largest, forest.join(u, v));
                join++;
            }
            long time = Math.max(last.time(), batch.times().applyAsLong(entry));
            if (entry + 1 == batch.size() || batch.times().applyAsLong(entry + 1) > time) {
                timeline.put(new Row(time, edges, vertices, forest.joins(), largest));
            }
        }
    }

    /** The counts as of a time. */
    public Row at(long time) {
        return timeline.at(time);
    }

    /**
     * When two vertices were first connected or, for one vertex twice, when it appeared; {@link EdgeBatch#NO_TIME} if
     * never, or before all time.
     */
    public long since(int u, int v) {
        if (u == v) {
            return timeline.firstTime(row -> row.vertices() > u);
        }
        int join = forest.connectingJoin(u, v);
        return join < 0 ? EdgeBatch.NO_TIME : timeline.firstTime(row -> row.joins() > join);
    }

    public long bytesHeld() {
        return forest.bytesHeld() + timeline.bytesHeld();
    }
}
