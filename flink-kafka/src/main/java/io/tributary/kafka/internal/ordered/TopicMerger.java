package io.tributary.kafka.internal.ordered;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.source.Chunk;
import io.tributary.kafka.internal.source.Polled;
import io.tributary.kafka.internal.split.TopicSplit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Merges the partitions of topics by their records' timestamps, as Kafka Streams does, and keeps each in its order.
 *
 * <p>A record may go once every partition either has a record waiting, with a time that is no earlier, or has been read up
 * to where it ended after this record was fetched. So it follows each record that was acknowledged before it was written
 * and has an earlier time, and a quiet partition holds up nothing. It does no I/O: {@link MergingFetcher} feeds it.
 */
final class TopicMerger {
    /** About the most that waits, in all partitions together, beyond a poll of each. */
    private static final long QUEUED_BYTES = 64 << 20;

    private final List<String> topics;
    private final Map<String, RecordQueue> queues = new HashMap<>();
    private final Map<String, Long> fetched = new HashMap<>();
    private final Map<String, Integer> partitions = new HashMap<>();

    /** Records in a row that are of one topic. */
    record Run(String topic, Chunk chunk) {}

    /** Records in order, the positions that they have moved, and whether they are the last. */
    record Merged(List<Run> runs, List<TopicSplit> reached, boolean last) {}

    /** The order of the topics, and then that of the partitions' numbers, breaks ties. */
    TopicMerger(List<String> topics) {
        this.topics = topics;
    }

    void addPartition(TopicSplit start) {
        TopicPartition partition = start.partition();
        long rank = (long) topics.indexOf(partition.topic()) << 32 | partition.partition();
        queues.put(Topics.name(partition), new RecordQueue(rank, start));
        partitions.merge(partition.topic(), 1, Integer::sum);
    }

    int partitionsOf(String topic) {
        return partitions.getOrDefault(topic, 0);
    }

    /** Whether a partition of each topic has been added. Until then no record may go. */
    boolean hasAllTopics() {
        return partitions.size() == topics.size();
    }

    void add(Polled polled) {
        Objects.requireNonNull(queues.get(Topics.name(polled.reached().partition())))
                .add(polled);
        fetched.putAll(polled.progress().positions());
    }

    /** The partitions that have run so far ahead of the others that they should be paused. */
    Set<TopicPartition> full() {
        return queues.values().stream()
                .filter(queue -> queue.bytes() > QUEUED_BYTES / queues.size())
                .map(queue -> queue.position().partition())
                .collect(Collectors.toSet());
    }

    private List<List<ConsumerRecord<byte[], byte[]>>> release() {
        PriorityQueue<RecordQueue> heads =
                new PriorityQueue<>(Comparator.comparingLong(RecordQueue::time).thenComparingLong(queue -> queue.rank));
        queues.values().stream().filter(RecordQueue::hasRecords).forEach(heads::add);
        Progress stops = stops();
        List<List<ConsumerRecord<byte[], byte[]>>> runs = new ArrayList<>();
        Set<Progress> cleared = Collections.newSetFromMap(new IdentityHashMap<>());
        String topic = "";
        while (!heads.isEmpty()) {
            RecordQueue earliest = heads.remove();
            if (cleared.add(earliest.cut()) && mustWait(earliest.cut().max(stops))) {
                break;
            }
            ConsumerRecord<byte[], byte[]> record = earliest.take();
            if (!record.topic().equals(topic)) {
                topic = record.topic();
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(record);
            if (earliest.hasRecords()) {
                heads.add(earliest);
            } else {
                cleared.clear();
            }
        }
        return runs;
    }

    /** The stops of a bounded run. Its polls carry no ends, so its records wait for these. */
    private Progress stops() {
        return Progress.of(queues.values().stream()
                .filter(queue -> queue.position().stop() != TopicSplit.NO_STOP)
                .collect(Collectors.toMap(
                        queue -> queue.name, queue -> queue.position().stop())));
    }

    /** Whether a partition with no record waiting has yet to be fetched up to its end in the cut. */
    private boolean mustWait(Progress cut) {
        return cut.positions().entrySet().stream().anyMatch(end -> {
            RecordQueue queue = queues.get(end.getKey());
            return fetched.getOrDefault(end.getKey(), 0L) < end.getValue() && (queue == null || !queue.hasRecords());
        });
    }

    /** Takes the records that may go. The progress goes with the last run, since it holds only once all runs are applied. */
    Merged next() {
        List<List<ConsumerRecord<byte[], byte[]>>> records = hasAllTopics() ? release() : List.of();
        boolean last = hasAllTopics()
                && queues.values().stream()
                        .allMatch(queue -> queue.position().isFinished() && fetched.containsKey(queue.name));
        List<RecordQueue> moved =
                queues.values().stream().filter(RecordQueue::hasMoved).toList();
        Map<String, Long> positions = new HashMap<>();
        moved.forEach(queue -> positions.putAll(queue.progress().positions()));
        List<Run> runs = new ArrayList<>();
        for (List<ConsumerRecord<byte[], byte[]>> run : records) {
            Progress reached = runs.size() == records.size() - 1 ? Progress.of(positions) : Progress.NONE;
            runs.add(new Run(run.get(0).topic(), new Chunk(run, reached, Progress.NONE)));
        }
        if (runs.isEmpty() && !moved.isEmpty()) {
            runs.add(new Run(topics.get(0), new Chunk(List.of(), Progress.of(positions), Progress.NONE)));
        }
        return new Merged(runs, moved.stream().map(RecordQueue::position).toList(), last);
    }
}
