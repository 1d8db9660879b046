package io.tributary.flink;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** The queries that wait for edges, oldest first. */
final class WaitingQueries<V> {
    private final Coverage coverage;
    private final ArrayDeque<Waiter<V>> queue = new ArrayDeque<>();

    private record Waiter<V>(Query<V> query, long since) {}

    WaitingQueries(Coverage coverage) {
        this.coverage = coverage;
    }

    int size() {
        return queue.size();
    }

    /** How long the oldest has waited. */
    long longestWait(long now) {
        return queue.isEmpty() ? 0 : now - queue.getFirst().since;
    }

    void add(Query<V> query, long now) {
        queue.add(new Waiter<>(query, now));
    }

    /** A test in constant time. It may miss a query that is ready out of turn, which the batch timer then finds. */
    boolean seemsReady() {
        return !queue.isEmpty() && !coverage.mustWait(queue.getFirst().query);
    }

    /** Removes the queries that need wait no longer. */
    List<Query<V>> takeReady() {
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
    List<Query<V>> takeOldest(int most, long time) {
        List<Query<V>> oldest = new ArrayList<>();
        while (queue.size() > most || (!queue.isEmpty() && queue.getFirst().since < time)) {
            oldest.add(queue.remove().query);
        }
        return oldest;
    }

    /** A copy, in blocks that Flink may hand to any replica. */
    List<QueryBlock<V>> toBlocks() {
        List<QueryBlock<V>> blocks = new ArrayList<>();
        int count = 0;
        for (Waiter<V> waiter : queue) {
            if (count++ % QueryPacker.BLOCK_QUERIES == 0) {
                blocks.add(new QueryBlock<>(0, new ArrayList<>()));
            }
            blocks.get(blocks.size() - 1).queries().add(waiter.query);
        }
        return blocks;
    }
}
