package io.tributary.flink.internal.ordering;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Edges that wait for the watermark: sorted runs, merged as they are released. Equal times go by the name of their
 * partition, and within one by arrival, so that the order which limits see does not depend on the speed of the readers.
 */
@SuppressWarnings("deprecation") // it is deprecated for users only
final class HeldEdges<V> {
    private final IdType<V> type;
    private final Comparator<Run<V>> ties =
            Comparator.<Run<V>, String>comparing(run -> run.partition).thenComparingLong(run -> run.arrival);
    private final PriorityQueue<Run<V>> runs = new PriorityQueue<>(
            Comparator.<Run<V>>comparingLong(run -> run.time).thenComparing(ties));
    private long size;
    private long arrivals;

    private static final class Run<V> {
        final EdgeBatch<V> edges;
        final String partition;
        final long arrival;
        int next;
        long time;

        Run(EdgeBatch<V> edges, String partition, long arrival) {
            this.partition = partition;
            this.arrival = arrival;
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

    /** Takes over a batch, whose partition is the first that its block's progress names. */
    void add(EdgeBatch<V> batch, Progress progress) {
        if (batch.size() > 0) {
            runs.add(new Run<>(
                    batch.inTimeOrder(),
                    progress.positions().keySet().stream().findFirst().orElse(""),
                    arrivals++));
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
            long bound = time;
            if (hasUpTo(time)) {
                Run<V> rival = runs.element();
                bound = rival.time > run.time && ties.compare(run, rival) > 0 ? rival.time - 1 : rival.time;
            }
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
        for (Run<V> run : runs.stream().sorted(ties).toList()) {
            rest.clear();
            rest.addAll(run.edges, run.next, run.edges.size());
            blocks.add(EdgeBlock.of(rest, Progress.of(run.partition, 0)));
        }
        return blocks;
    }
}
