package io.tributary.flink.internal.answering;

import io.tributary.flink.Query;
import io.tributary.flink.internal.wire.QueryBlock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** The queries that wait for edges, oldest first. */
public final class WaitingQueries<V> {
    private final Coverage coverage;
    private final ArrayDeque<Waiter<V>> queue = new ArrayDeque<>();

    private record Waiter<V>(Query<V> query, long since) {}

    public WaitingQueries(Coverage coverage) {
        this.coverage = coverage;
    }

    public int size() {
        return queue.size();
    }

    /** How long the oldest has waited. */
    public long longestWait(long now) {
        return queue.isEmpty() ? 0 : now - queue.getFirst().since;
    }

    public void add(Query<V> query, long now) {
        queue.add(new Waiter<>(query, now));
    }

    /** A test in constant time. It may miss a query that is ready out of turn, which the batch timer then finds. */
    public boolean seemsReady() {
        return !queue.isEmpty() && !coverage.mustWait(queue.getFirst().query);
    }

    /** Removes the queries that need wait no longer. */
    public List<Query<V>> takeReady() {
        List<Query<V>> ready = new ArrayList<>();
        if (!coverage.holdsAll()) {
            for (int left = queue.size(); left > 0; left--) {
                Waiter<V> waiter = queue.remove();
                if (coverage.mustWait(waiter.query)) {
                    queue.add(waiter);
                } else {
                    ready.add(waiter.query);
                }
            }
        }
        return ready;
    }

    /** Removes the oldest queries, until only {@code most} are left and none has waited since before {@code time}. */
    public List<Query<V>> takeOldest(int most, long time) {
        List<Query<V>> oldest = new ArrayList<>();
        while (queue.size() > most || (!queue.isEmpty() && queue.getFirst().since < time)) {
            oldest.add(queue.remove().query);
        }
        return oldest;
    }

    /** A copy, in blocks that Flink may hand to any replica. */
    public List<QueryBlock<V>> toBlocks() {
        List<QueryBlock<V>> blocks = new ArrayList<>();
        int count = 0;
        for (Waiter<V> waiter : queue) {
            if (count++ % QueryBlock.CAPACITY == 0) {
                blocks.add(new QueryBlock<>(0, new ArrayList<>()));
            }
            blocks.get(blocks.size() - 1).queries().add(waiter.query);
        }
        return blocks;
    }
}
