package io.tributary.kafka.internal.ordered;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.source.Chunk;
import io.tributary.kafka.internal.source.Mailbox;
import io.tributary.kafka.internal.source.Polled;
import io.tributary.kafka.internal.source.Subscription;
import io.tributary.kafka.internal.source.TopicFetcher;
import io.tributary.kafka.internal.source.TopicFormat;
import io.tributary.kafka.internal.split.Discovery;
import io.tributary.kafka.internal.split.TopicSplit;
import java.time.Duration;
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
import org.apache.flink.connector.base.source.reader.splitreader.SplitsAddition;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Merges the partitions of topics by their records' timestamps, as Kafka Streams does, and keeps each in its order.
 *
 * <p>A record may go once every partition either has a record waiting, with a time that is no earlier, or has been read up
 * to where it ended after this record was fetched. So it follows each record that was acknowledged before it was written
 * and has an earlier time, and a quiet partition holds up nothing. A partition that runs ahead is paused.
 */
final class TopicMerger implements AutoCloseable {
    /** About the most that waits, in all partitions together, beyond a poll of each. */
    private static final long BACKLOG_BYTES = 64 << 20;

    private final List<Source> sources = new ArrayList<>();
    private final Map<String, Backlog> backlogs = new HashMap<>();
    private final Map<String, Long> fetched = new HashMap<>();
    private long lastLook = System.nanoTime() - Discovery.INTERVAL.toNanos();

    /** Records in a row that are of one topic. */
    record Run(String topic, Chunk chunk) {}

    /** Records in order, the positions that they have moved, and whether they are the last. */
    record Merged(List<Run> runs, List<TopicSplit> reached, boolean last) {}

    private record Source(
            Subscription subscription, Discovery discovery, TopicFetcher fetcher, List<Backlog> partitions) {}

    /** Adds a topic, with the positions of its first partitions if it has been read before. */
    void add(
            Subscription subscription,
            TopicFormat.Decoder<?, ?> decoder,
            Mailbox mailbox,
            Duration wait,
            List<TopicSplit> saved) {
        Source source = new Source(
                subscription,
                subscription.discovery(),
                new TopicFetcher(subscription, decoder, mailbox, wait),
                new ArrayList<>());
        sources.add(source);
        saved.forEach(split -> source.discovery.requireLike(split.stop() != TopicSplit.NO_STOP));
        begin(source, saved);
    }

    private void begin(Source source, List<TopicSplit> splits) {
        for (TopicSplit split : splits) {
            Backlog backlog = new Backlog(
                    (long) sources.indexOf(source) << 32 | split.partition().partition(), split);
            source.partitions.add(backlog);
            backlogs.put(backlog.name, backlog);
        }
        source.fetcher.handleSplitsChanges(new SplitsAddition<>(splits));
    }

    /** Polls each topic once, and returns what may go. */
    Merged next() {
        discover();
        for (Source source : sources) {
            for (Polled polled : source.fetcher.take()) {
                Objects.requireNonNull(backlogs.get(Topics.name(polled.reached().partition())))
                        .add(polled);
                fetched.putAll(polled.progress().positions());
            }
        }
        boolean allFound = sources.stream().noneMatch(source -> source.partitions.isEmpty());
        if (!allFound) {
            Topics.backOff();
        }
        List<List<ConsumerRecord<byte[], byte[]>>> runs = allFound ? release() : List.of();
        for (Source source : sources) {
            source.fetcher.pauseOnly(source.partitions.stream()
                    .filter(backlog -> backlog.bytes() > BACKLOG_BYTES / backlogs.size())
                    .map(backlog -> backlog.position().partition())
                    .collect(Collectors.toSet()));
        }
        return report(
                runs,
                allFound
                        && backlogs.values().stream()
                                .allMatch(backlog ->
                                        backlog.position().isFinished() && fetched.containsKey(backlog.name)));
    }

    private void discover() {
        if (System.nanoTime() - lastLook >= Discovery.INTERVAL.toNanos()) {
            for (Source source : sources) {
                int known = source.partitions.size();
                List<TopicSplit> all = source.discovery.hasFoundAll(known) ? List.of() : source.discovery.look();
                begin(source, all.subList(Math.min(known, all.size()), all.size()));
            }
            lastLook = System.nanoTime();
        }
    }

    private List<List<ConsumerRecord<byte[], byte[]>>> release() {
        PriorityQueue<Backlog> heads =
                new PriorityQueue<>(Comparator.comparingLong(Backlog::time).thenComparingLong(backlog -> backlog.rank));
        backlogs.values().stream().filter(Backlog::hasRecords).forEach(heads::add);
        Progress stops = stops();
        List<List<ConsumerRecord<byte[], byte[]>>> runs = new ArrayList<>();
        Set<Progress> cleared = Collections.newSetFromMap(new IdentityHashMap<>());
        String topic = "";
        while (!heads.isEmpty()) {
            Backlog earliest = heads.remove();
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

    /** What a bounded run waits for, whose polls have no stamps. */
    private Progress stops() {
        return Progress.of(backlogs.values().stream()
                .filter(backlog -> backlog.position().stop() != TopicSplit.NO_STOP)
                .collect(Collectors.toMap(
                        backlog -> backlog.name, backlog -> backlog.position().stop())));
    }

    private boolean mustWait(Progress cut) {
        return cut.positions().entrySet().stream().anyMatch(end -> {
            Backlog backlog = backlogs.get(end.getKey());
            return fetched.getOrDefault(end.getKey(), 0L) < end.getValue()
                    && (backlog == null || !backlog.hasRecords());
        });
    }

    /** The progress goes with the last run, as it speaks for all before it. */
    private Merged report(List<List<ConsumerRecord<byte[], byte[]>>> records, boolean last) {
        List<Backlog> moved =
                backlogs.values().stream().filter(Backlog::hasMoved).toList();
        Map<String, Long> positions = new HashMap<>();
        moved.forEach(backlog -> positions.putAll(backlog.progress().positions()));
        List<Run> runs = new ArrayList<>();
        for (List<ConsumerRecord<byte[], byte[]>> run : records) {
            Progress reached = runs.size() == records.size() - 1 ? Progress.of(positions) : Progress.NONE;
            runs.add(new Run(run.get(0).topic(), new Chunk(run, reached, Progress.NONE)));
        }
        if (runs.isEmpty() && !moved.isEmpty()) {
            runs.add(new Run(
                    sources.get(0).subscription.topic(), new Chunk(List.of(), Progress.of(positions), Progress.NONE)));
        }
        return new Merged(runs, moved.stream().map(Backlog::position).toList(), last);
    }

    @Override
    public void close() {
        for (Source source : sources) {
            source.discovery.close();
            source.fetcher.close();
        }
    }
}
