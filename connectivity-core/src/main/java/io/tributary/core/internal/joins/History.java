package io.tributary.core.internal.joins;

import io.tributary.core.internal.ids.Entries;
import io.tributary.core.internal.ids.IdStore;
import io.tributary.core.internal.ids.TimeColumn;
import io.tributary.core.internal.joins.Timeline.Row;
import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The graph's past. Vertices and joins are both numbered in time order, so the {@link Timeline} turns a time into
 * "the first so many" of each, and the {@link JoinForest} answers for those.
 */
public final class History implements JoinFollower {
    /** The manifest's flag of a graph that has one. */
    public static final int FLAG = 2;

    /** For each join in time order, two i32: the losing and the winning root under union by size. The manifest has their number. */
    private static final int JOINS = 4;

    /** The blocks of the {@link Timeline}. */
    private static final int TIMELINE = 5;

    private final JoinForest forest;
    private final Timeline timeline;

    /** An empty history. */
    public History(IdStore ids) {
        this(ids, new int[0], new Timeline(List.of()));
    }

    private History(IdStore ids, int[] log, Timeline timeline) {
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

    /** The history that a snapshot has, or null. */
    public static @Nullable History load(SnapshotReader in, IdStore ids) {
        return in.has(FLAG)
                ? new History(ids, in.ints(JOINS, 2 * in.items()), new Timeline(in.blocks(TIMELINE)))
                : null;
    }

    @Override
    public void save(SnapshotWriter out) {
        out.flag(FLAG).items(forest.joins()).ints(JOINS, forest.log(), 2 * forest.joins());
        out.blocks(TIMELINE, timeline.blocks());
    }

    @Override
    public Detail needs() {
        return Detail.ORDER;
    }

    /** Adds a batch that is in time order. Entries from before the latest time so far take effect at that time. */
    @Override
    public void follow(Joins joins) {
        Entries batch = joins.batch();
        IntList joining = joins.joining();
        forest.growTo(joins.vertices());
        Row last = timeline.last();
        long edges = last.edges();
        int vertices = last.vertices();
        int largest = Math.max(1, last.largest());
        int join = 0;
        for (int entry = 0; entry < batch.size(); entry++) {
            int u = joins.ends()[2 * entry];
            int v = joins.ends()[2 * entry + 1];
            edges += batch.declared().get(entry) || joins.refused().get(entry) ? 0 : 1;
            vertices = Math.max(vertices, Math.max(u, v) + 1);
            if (join < joining.size() && joining.getInt(join) == entry) {
                largest = Math.max(largest, forest.join(u, v));
                join++;
            }
            long time = Math.max(last.time(), batch.times().get(entry));
            if (entry + 1 == batch.size() || batch.times().get(entry + 1) > time) {
                timeline.put(new Row(time, edges, vertices, forest.joins(), largest));
            }
        }
    }

    /** The counts as of a time. */
    public Row at(long time) {
        return timeline.at(time);
    }

    /**
     * When two vertices were first connected or, for one vertex twice, when it appeared; {@link TimeColumn#NONE} if
     * never, or before all time.
     */
    public long since(int u, int v) {
        if (u == v) {
            return timeline.firstTime(row -> row.vertices() > u);
        }
        int join = forest.connectingJoin(u, v);
        return join < 0 ? TimeColumn.NONE : timeline.firstTime(row -> row.joins() > join);
    }

    @Override
    public long bytesHeld() {
        return forest.bytesHeld() + timeline.bytesHeld();
    }
}
