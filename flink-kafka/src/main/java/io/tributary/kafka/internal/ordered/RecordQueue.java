package io.tributary.kafka.internal.ordered;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.source.Polled;
import io.tributary.kafka.internal.split.TopicSplit;
import java.util.ArrayDeque;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The records of one partition that have been fetched, and not yet merged. */
final class RecordQueue {
    /** What a record takes beside its key and value. */
    private static final int RECORD_BYTES = 128;

    /** Its place among the partitions, which breaks ties. */
    final long rank;

    final String name;

    private final ArrayDeque<Polled> polls = new ArrayDeque<>();
    private TopicSplit passed;
    private @Nullable ConsumerRecord<byte[], byte[]> lastTaken;
    private Progress leader = Progress.NONE;
    private boolean moved = true;
    private int next;
    private long bytes;

    RecordQueue(long rank, TopicSplit start) {
        this.rank = rank;
        this.name = Topics.name(start.partition());
        this.passed = start;
    }

    void add(Polled polled) {
        polls.add(polled);
        polled.records().forEach(record -> bytes += size(record));
        passEmptied();
    }

    boolean hasRecords() {
        return !polls.isEmpty();
    }

    long bytes() {
        return bytes;
    }

    /** The timestamp of the next record. */
    long time() {
        return polls.element().records().get(next).timestamp();
    }

    /** Where all partitions ended just after the next record was fetched. */
    Progress cut() {
        return polls.element().ends();
    }

    ConsumerRecord<byte[], byte[]> take() {
        ConsumerRecord<byte[], byte[]> record = polls.element().records().get(next++);
        lastTaken = record;
        bytes -= size(record);
        moved = true;
        passEmptied();
        return record;
    }

    private void passEmptied() {
        while (!polls.isEmpty() && next == polls.element().records().size()) {
            Polled emptied = polls.remove();
            passed = emptied.reached();
            leader = leader.max(emptied.leader());
            lastTaken = null;
            moved = true;
            next = 0;
        }
    }

    /** The position after what has been taken. */
    TopicSplit position() {
        return lastTaken == null
                ? passed
                : passed.at(lastTaken.offset() + 1, lastTaken.leaderEpoch().orElse(-1));
    }

    /** Whether its position has moved, or is new, since the last call. */
    boolean hasMoved() {
        boolean was = moved;
        moved = false;
        return was;
    }

    Progress progress() {
        return Progress.of(name, Math.max(0, position().offset())).max(leader);
    }

    private static long size(ConsumerRecord<byte[], byte[]> record) {
        return (long) RECORD_BYTES + record.serializedKeySize() + record.serializedValueSize();
    }
}
