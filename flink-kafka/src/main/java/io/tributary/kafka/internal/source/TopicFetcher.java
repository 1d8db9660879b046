package io.tributary.kafka.internal.source;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.TopicWatch;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.split.TopicSplit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.connector.base.source.reader.RecordsBySplits;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.splitreader.SplitReader;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsChange;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.ClusterResource;
import org.apache.kafka.common.ClusterResourceListener;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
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
 *
 * <p>A consumer knows a topic by its name, and would go on in one that was made anew. It can only learn of that topic
 * from fresh metadata, so after each update the topic's id is checked before anything is handed over.
 */
public final class TopicFetcher implements SplitReader<Polled, TopicSplit>, LeaderCheck.Verdicts {
    /** How long a poll waits for records, where its thread has nothing else to do. */
    public static final Duration POLL = Duration.ofMillis(100);

    private static final Logger LOG = LoggerFactory.getLogger(TopicFetcher.class);

    private static final Duration CALL = Duration.ofMillis(Topics.CALL_MILLIS);
    private static final long STALL_NANOS = Duration.ofSeconds(30).toNanos();

    private final Subscription subscription;
    private final KafkaAccess access;
    private final TopicFormat.Decoder<?, ?> decoder;
    private final FetcherExchange exchange;
    private final Duration wait;
    private final boolean hasGroup;
    private final Topics topics;
    private final TopicWatch watch;
    private final LeaderCheck leaders;
    private final @Nullable Stamper stamper;
    private final MetadataUpdates updates = new MetadataUpdates();

    private final List<TopicSplit> added = new ArrayList<>();
    /** Each at the consumer's position. */
    private final Map<TopicPartition, TopicSplit> splits = new HashMap<>();

    private final List<Polled> polled = new ArrayList<>();
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private int checkedUpdates;
    private long lastMoved = System.nanoTime();

    /** A consumer tells only its deserializers of new metadata. */
    private static final class MetadataUpdates extends ByteArrayDeserializer implements ClusterResourceListener {
        final AtomicInteger count = new AtomicInteger();

        @Override
        public void onUpdate(ClusterResource cluster) {
            count.incrementAndGet();
        }
    }

    /** A fetcher whose polls wait that long for records. */
    public TopicFetcher(
            Subscription subscription, TopicFormat.Decoder<?, ?> decoder, FetcherExchange exchange, Duration wait) {
        this.decoder = decoder;
        this.wait = wait;
        Subscription.Stamps stamps = subscription.stamps();
        this.subscription = subscription;
        this.access = subscription.access();
        this.exchange = exchange;
        this.hasGroup = access.consumer().containsKey(ConsumerConfig.GROUP_ID_CONFIG);
        this.topics = new Topics(access);
        this.watch = new TopicWatch(access, topics, subscription.topic(), "Read");
        this.leaders = new LeaderCheck(topics, this);
        this.stamper = stamps == null ? null : new Stamper(subscription, stamps, topics);
    }

    @Override
    public RecordsWithSplitIds<Polled> fetch() {
        RecordsBySplits.Builder<Polled> handed = new RecordsBySplits.Builder<>();
        for (Polled some : take()) {
            handed.add(some.reached().splitId(), some);
            if (some.reached().isFinished()) {
                handed.addFinishedSplit(some.reached().splitId());
            }
        }
        return handed.build();
    }

    /** Fetches nothing of these partitions, and all of the others, until it is told otherwise. */
    public void pauseOnly(Set<TopicPartition> full) {
        if (!splits.isEmpty()) {
            consumer().resume(consumer().paused());
            consumer().pause(full.stream().filter(splits::containsKey).toList());
        }
    }

    /** Polls once. */
    public List<Polled> take() {
        try {
            if (polled.isEmpty()) {
                startAdded();
                poll();
            }
            if (updates.count.get() != checkedUpdates) {
                checkId();
            }
            if (!polled.stream().allMatch(some -> decoder.isReadyFor(some.records()))) {
                Topics.backOff();
                return List.of();
            }
            return handOver(stamp());
        } catch (RetriableException e) {
            LOG.debug("Kafka did not answer; trying again", e);
            Topics.backOff();
            return List.of();
        } catch (AuthenticationException | AuthorizationException e) {
            throw access.explain(e, subscription.topic()).fatal();
        }
    }

    private KafkaConsumer<byte[], byte[]> consumer() {
        if (consumer == null) {
            try {
                consumer =
                        access.open(() -> new KafkaConsumer<>(access.consumer(), updates, new ByteArrayDeserializer()));
            } catch (KafkaException e) {
                throw e instanceof RetriableException
                        ? e
                        : access.explain(e, subscription.topic()).fatal();
            }
        }
        return consumer;
    }

    /** Each partition starts with an empty chunk, since one that stays quiet would never report its position. */
    private void startAdded() {
        if (added.isEmpty()) {
            return;
        }
        String id = watch.describe().topicId().toString();
        Map<TopicPartition, Long> firsts = consumer()
                .beginningOffsets(
                        added.stream()
                                .filter(split -> split.offset() < 0)
                                .map(TopicSplit::partition)
                                .toList(),
                        CALL);
        added.forEach(split -> splits.put(split.partition(), split));
        consumer().assign(splits.keySet());
        for (TopicSplit split : added) {
            if (split.offset() < 0) {
                moveTo(startAt(split.in(id), firsts.getOrDefault(split.partition(), 0L)));
            } else if (split.topicId().isEmpty() || split.topicId().equals(id)) {
                moveTo(split.in(id));
            } else {
                moveTo(subscription.losses().madeAnew(split, id, subscription));
            }
        }
        added.clear();
    }

    private static TopicSplit startAt(TopicSplit split, long first) {
        if (first > 0) {
            LOG.warn(
                    "{} starts at offset {}: its earlier records were deleted, and are not read.",
                    Topics.name(split.partition()),
                    first);
        }
        return split.at(first, -1);
    }

    private void poll() {
        if (splits.isEmpty() || !polled.isEmpty()) {
            return;
        }
        commitCheckpointed();
        try {
            if (!subscription.bounded() && subscription.losses() != LossPolicy.SKIP) {
                leaders.advance(consumer(), List.copyOf(splits.values()));
            }
            ConsumerRecords<byte[], byte[]> records = consumer().poll(polled.isEmpty() ? wait : Duration.ZERO);
            records.nextOffsets().forEach((partition, next) -> {
                if (next.offset() != split(partition).offset()) { // an empty reply names no epoch
                    TopicSplit reached = split(partition)
                            .at(next.offset(), next.leaderEpoch().orElse(-1));
                    add(reached, records.records(partition), Progress.NONE);
                }
            });
        } catch (OffsetOutOfRangeException e) {
            if (checkId()) {
                lost(e);
            }
        }
        watchLag();
    }

    /** Returns whether the topic is still the one that was read. */
    private boolean checkId() {
        int seen = updates.count.get();
        String id = watch.describe().topicId().toString();
        checkedUpdates = seen;
        List<TopicSplit> stale = splits.values().stream()
                .filter(split -> !split.topicId().equals(id))
                .toList();
        if (!stale.isEmpty()) {
            polled.clear();
            stale.forEach(split -> moveTo(subscription.losses().madeAnew(split, id, subscription)));
        }
        return stale.isEmpty();
    }

    private void lost(OffsetOutOfRangeException e) {
        Map<TopicPartition, Long> firsts = consumer().beginningOffsets(e.partitions(), CALL);
        Map<TopicPartition, OffsetAndMetadata> forks =
                e instanceof LogTruncationException cut ? cut.divergentOffsets() : Map.of();
        for (TopicPartition partition : e.partitions()) {
            TopicSplit split = split(partition);
            long first = firsts.getOrDefault(partition, 0L);
            OffsetAndMetadata fork = forks.get(partition);
            moveTo(
                    split.offset() < first
                            ? subscription.losses().deleted(split, first, access.names())
                            : subscription.losses().truncated(split, fork == null ? first : fork.offset()));
        }
    }

    @Override
    public void sound(TopicSplit split, int leaderEpoch) {
        add(split.under(leaderEpoch), List.of(), Topics.leader(split.partition(), split.topicId(), leaderEpoch));
    }

    @Override
    public void behind(TopicSplit split) {
        moveTo(subscription.losses().truncated(split, 0));
    }

    private TopicSplit split(TopicPartition partition) {
        return Objects.requireNonNull(splits.get(partition));
    }

    private void moveTo(TopicSplit split) {
        consumer().seek(split.partition(), split.position());
        add(split, List.of(), Progress.NONE);
    }

    private void add(TopicSplit reached, List<ConsumerRecord<byte[], byte[]>> records, Progress leader) {
        long stop = reached.stop();
        boolean past = reached.offset() > stop;
        List<ConsumerRecord<byte[], byte[]>> kept =
                past ? records.stream().filter(record -> record.offset() < stop).toList() : records;
        polled.add(new Polled(kept, past ? reached.at(stop, -1) : reached, leader, Progress.NONE));
        splits.put(reached.partition(), reached);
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
            splits.values().stream()
                    .limit(1)
                    .forEach(split -> polled.add(new Polled(List.of(), split, Progress.NONE, ends)));
        }
        return ends;
    }

    private List<Polled> handOver(Progress ends) {
        List<Polled> handed = new ArrayList<>();
        for (Polled some : polled) {
            handed.add(new Polled(some.records(), some.reached(), some.leader(), ends));
            if (some.reached().isFinished()) {
                splits.remove(some.reached().partition());
                consumer().assign(splits.keySet());
            }
        }
        polled.clear();
        return handed;
    }

    /** Only for those who watch a consumer group's lag. A run never starts from these offsets. */
    private void commitCheckpointed() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (TopicSplit split : exchange.checkpointed.getAndSet(List.of())) {
            if (hasGroup && split.offset() >= 0) {
                offsets.put(split.partition(), new OffsetAndMetadata(split.offset()));
            }
        }
        if (!offsets.isEmpty()) {
            consumer().commitAsync(offsets, null);
        }
    }

    private void watchLag() {
        exchange.lag = splits.keySet().stream()
                .mapToLong(partition -> consumer().currentLag(partition).orElse(0))
                .sum();
        if (subscription.bounded() && System.nanoTime() - lastMoved > STALL_NANOS) {
            lastMoved = System.nanoTime();
            LOG.warn(
                    "Waiting for the end of {}: a transaction in it is still open, or no broker answers.",
                    subscription.name());
        }
    }

    @Override
    public void handleSplitsChanges(SplitsChange<TopicSplit> change) {
        added.addAll(change.splits());
    }

    @Override
    public void wakeUp() {}

    @Override
    public void close() {
        topics.close();
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
        }
    }
}
