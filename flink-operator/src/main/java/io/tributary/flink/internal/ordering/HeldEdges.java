package io.tributary.flink.internal.ordering;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.EdgeBlock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Edges that wait for the watermark: sorted runs, merged as they are released. */
final class HeldEdges<V> {
    private final IdType<V> type;
    private final PriorityQueue<Run<V>> runs = new PriorityQueue<>(Comparator.comparingLong(run -> run.time));
    private long size;

    private static final class Run<V> {
        final EdgeBatch<V> edges;
        int next;
        long time;

        Run(EdgeBatch<V> edges) {
            this.edges = edges;
            this.time = edges.time(0);
        }
    }

    HeldEdges(IdType<V> type) {
        this.type = type;
    }

    long size() {
        return size;
    }

    /** Takes over a batch. */
    void add(EdgeBatch<V> batch) {
        if (batch.size() > 0) {
            runs.add(new Run<>(batch.inTimeOrder()));
            size += batch.size();
        }
    }

    /** Whether some edge has this time or an earlier one. */
    boolean hasUpTo(long time) {
        return !runs.isEmpty() && runs.element().time <= time;
    }

    /** Removes the earliest edges with a time up to {@code time}, {@code limit} at most, and returns them in order. */
    EdgeBatch<V> release(long time, int limit) {
        EdgeBatch<V> released = type.newBatch();
        while (released.size() < limit && hasUpTo(time)) {
            Run<V> run = runs.remove();
            long bound = hasUpTo(time) ? runs.element().time : time;
            int most = Math.min(run.edges.size(), run.next + limit - released.size());
            int end = run.next + 1;
            while (end < most && run.edges.time(end) <= bound) {
                end++;
            }
            released.addAll(run.edges, run.next, end);
            run.next = end;
            if (end < run.edges.size()) {
                run.time = run.edges.time(end);
                runs.add(run);
            }
        }
        size -= released.size();
        return released;
    }

    /** A copy of what is held. */
    List<EdgeBlock<V>> toBlocks() {
        List<EdgeBlock<V>> blocks = new ArrayList<>();
        EdgeBatch<V> rest = type.newBatch();
        for (Run<V> run : runs) {
            rest.clear();
            rest.addAll(run.edges, run.next, run.edges.size());
            blocks.add(EdgeBlock.of(rest));
        }
        return blocks;
    }
}
