package io.tributary.kafka.internal.source;

import io.tributary.kafka.internal.split.TopicSplit;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;

/** What a reader and the thread of its {@link TopicFetcher} leave for each other. */
public final class Mailbox {
    private final TreeMap<Long, List<TopicSplit>> checkpoints = new TreeMap<>();

    final AtomicReference<List<TopicSplit>> checkpointed = new AtomicReference<>(List.of());
    volatile long lag;

    /** How many records the fetcher has yet to get. */
    public long lag() {
        return lag;
    }

    /** Is told of the positions that went into a checkpoint. */
    public void saved(long checkpoint, List<TopicSplit> splits) {
        checkpoints.put(checkpoint, splits);
    }

    /** Is told that a checkpoint is complete. */
    public void completed(long checkpoint) {
        checkpointed.set(checkpoints.getOrDefault(checkpoint, List.of()));
        checkpoints.headMap(checkpoint, true).clear();
    }
}
