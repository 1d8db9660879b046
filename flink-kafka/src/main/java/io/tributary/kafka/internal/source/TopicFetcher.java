package io.tributary.kafka.internal.source;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.client.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.connector.base.source.reader.RecordsBySplits;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.splitreader.SplitReader;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsChange;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls a reader's partitions on a thread of its own. While the brokers are away it hands over nothing and keeps what
 * it has, so that queries wait and checkpoints go on. No call blocks for long, so it needs no waking.
 */
final class TopicFetcher implements SplitReader<Chunk, KafkaPartitionSplit> {
    private static final Logger LOG = LoggerFactory.getLogger(TopicFetcher.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration CALL = Duration.ofSeconds(5);
    private static final long STALL_NANOS = Duration.ofSeconds(30).toNanos();

    private final Subscription subscription;
    private final TopicReader.Mailbox mailbox;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final boolean hasGroup;
    private final @Nullable Stamper stamper;
    private final List<KafkaPartitionSplit> added = new ArrayList<>();
    private final Map<TopicPartition, Long> stops = new HashMap<>();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final List<Chunk> polled = new ArrayList<>();
    private long lastMoved = System.nanoTime();

    TopicFetcher(Subscription subscription, TopicReader.Mailbox mailbox) {
        Properties properties = subscription.access().consumer();
        Subscription.Stamps stamps = subscription.stamps();
        this.subscription = subscription;
        this.mailbox = mailbox;
        try {
            this.consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        } catch (KafkaException e) {
            KafkaProblem problem = subscription.access().explain(e, subscription.topic());
            throw e.getCause() instanceof ConfigException ? problem : problem.fatal(); // a host name may resolve again
        }
        this.hasGroup = properties.containsKey(ConsumerConfig.GROUP_ID_CONFIG);
        this.stamper = stamps == null ? null : new Stamper(subscription.access(), stamps);
    }

    @Override
    public RecordsWithSplitIds<Chunk> fetch() {
        try {
            if (polled.isEmpty()) {
                startAdded();
                poll();
            }
            return handOver(stamp());
        } catch (RetriableException e) {
            LOG.debug("Kafka did not answer; trying again", e);
            return new RecordsBySplits.Builder<Chunk>().build();
        } catch (AuthenticationException | AuthorizationException e) {
            throw subscription.access().explain(e, subscription.topic()).fatal();
        }
    }

    /** Each partition starts with an empty chunk, since one that stays quiet would never report its position. */
    private void startAdded() {
        if (added.isEmpty()) {
            return;
        }
        Map<TopicPartition, Long> firsts = consumer.beginningOffsets(
                added.stream().map(KafkaPartitionSplit::getTopicPartition).toList(), CALL);
        added.forEach(split ->
                stops.put(split.getTopicPartition(), split.getStoppingOffset().orElse(Long.MAX_VALUE)));
        consumer.assign(stops.keySet());
        for (KafkaPartitionSplit split : added) {
            TopicPartition partition = split.getTopicPartition();
            long start =
                    split.getStartingOffset() >= 0 ? split.getStartingOffset() : firsts.getOrDefault(partition, 0L);
            if (split.getStartingOffset() < 0 && start > 0) {
                LOG.warn(
                        "{} starts at offset {}: its earlier records were deleted, and are not read.",
                        Topics.name(partition),
                        start);
            }
            moveTo(partition, start);
        }
        added.clear();
    }

    private void poll() {
        if (stops.isEmpty() || !polled.isEmpty()) {
            return;
        }
        commitCheckpointed();
        try {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
            records.nextOffsets()
                    .forEach((partition, next) -> add(partition, records.records(partition), next.offset()));
        } catch (OffsetOutOfRangeException e) {
            Map<TopicPartition, Long> firsts = consumer.beginningOffsets(e.partitions(), CALL);
            e.offsetOutOfRangePartitions()
                    .forEach((partition, wanted) -> lost(partition, wanted, firsts.getOrDefault(partition, 0L)));
        }
        watchLag();
    }

    private void lost(TopicPartition partition, long wanted, long first) {
        boolean deleted = wanted < first;
        String what = Topics.name(partition)
                + (deleted
                        ? ": offsets " + wanted + " to " + (first - 1)
                                + " were deleted, by retention or by hand, before they were read"
                        : " ends before offset " + wanted
                                + ", which was read already: the topic was truncated or made anew");
        if (subscription.losses() == Subscription.Losses.FAIL
                || (!deleted && subscription.losses() == Subscription.Losses.SKIP_DELETED)) {
            throw new KafkaProblem(what + "; rebuild from a full copy with empty state"
                            + (deleted
                                    ? ", or go on without them with "
                                            + subscription.access().terms().skipLostEdges()
                                    : ""))
                    .fatal();
        }
        LOG.warn("{}. Going on from offset {}.", what, first);
        moveTo(partition, first);
    }

    private void moveTo(TopicPartition partition, long position) {
        consumer.seek(partition, position);
        add(partition, List.of(), position);
    }

    private void add(TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> records, long next) {
        long stop = stops.getOrDefault(partition, Long.MAX_VALUE);
        List<ConsumerRecord<byte[], byte[]>> wanted = next <= stop
                ? records
                : records.stream().filter(record -> record.offset() < stop).toList();
        polled.add(new Chunk(partition, wanted, Math.min(next, stop), Progress.NONE));
        positions.put(partition, next);
        lastMoved = System.nanoTime();
    }

    private Progress stamp() {
        if (stamper == null
                || !stamper.isDue(
                        polled.stream().anyMatch(chunk -> !chunk.records().isEmpty()))) {
            return Progress.NONE;
        }
        Progress ends = stamper.read();
        if (polled.isEmpty()) {
            stops.keySet().stream()
                    .limit(1)
                    .forEach(partition ->
                            polled.add(new Chunk(partition, List.of(), positions.getOrDefault(partition, 0L), ends)));
        }
        return ends;
    }

    private RecordsWithSplitIds<Chunk> handOver(Progress ends) {
        RecordsBySplits.Builder<Chunk> handed = new RecordsBySplits.Builder<>();
        for (Chunk chunk : polled) {
            String splitId = KafkaPartitionSplit.toSplitId(chunk.partition());
            handed.add(splitId, new Chunk(chunk.partition(), chunk.records(), chunk.position(), ends));
            if (stops.remove(chunk.partition(), chunk.position())) {
                handed.addFinishedSplit(splitId);
                consumer.assign(stops.keySet());
            }
        }
        polled.clear();
        return handed.build();
    }

    /** Only for those who watch a consumer group's lag. A run never starts from these offsets. */
    private void commitCheckpointed() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (KafkaPartitionSplit split : mailbox.checkpointed.getAndSet(List.of())) {
            if (hasGroup && split.getStartingOffset() >= 0) {
                offsets.put(split.getTopicPartition(), new OffsetAndMetadata(split.getStartingOffset()));
            }
        }
        if (!offsets.isEmpty()) {
            consumer.commitAsync(offsets, null);
        }
    }

    private void watchLag() {
        mailbox.lag = stops.keySet().stream()
                .mapToLong(partition -> consumer.currentLag(partition).orElse(0))
                .sum();
        if (subscription.bounded() && System.nanoTime() - lastMoved > STALL_NANOS) {
            lastMoved = System.nanoTime();
            LOG.warn(
                    "Waiting for the end of {}: a transaction in it is still open, or no broker answers.",
                    subscription.name());
        }
    }

    @Override
    public void handleSplitsChanges(SplitsChange<KafkaPartitionSplit> change) {
        added.addAll(change.splits());
    }

    @Override
    public void wakeUp() {}

    @Override
    public void close() {
        if (stamper != null) {
            stamper.close();
        }
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    }
}
