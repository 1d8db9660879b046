package io.tributary.server;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes queries to Kafka and brings the answers back. Kafka's clients block, so one thread writes, one reads, and one looks
 * at the topics every second.
 */
final class QueryClient implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(QueryClient.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int CALL_MILLIS = 2_000;
    private static final Map<String, String> CONSUMER_DEFAULTS =
            Map.of("isolation.level", "read_committed", "max.poll.records", "4096", "fetch.max.bytes", "8388608");

    /** A partition that is new, or was made anew, is read from its start, since requests may be waiting for its answers. */
    private static final Map<String, String> CONSUMER_FIXED =
            Map.of("auto.offset.reset", "earliest", "enable.auto.commit", "false", "allow.auto.create.topics", "false");

    private final ServerSettings settings;
    private final Admin admin;
    private final KafkaProducer<String, byte[]> producer;
    private final KafkaConsumer<String, byte[]> consumer;
    private final ExecutorService writer = Executors.newSingleThreadExecutor();
    private final ScheduledExecutorService watchers = Executors.newScheduledThreadPool(2);
    private volatile int partitions;
    private volatile boolean reading = true;
    private volatile boolean reachable = true;

    /** Returns once its consumer is at the end of the answers topic. */
    QueryClient(ServerSettings settings) {
        this.settings = settings;
        this.admin = Admin.create(properties(Map.of(), Map.of()));
        String timeout = Long.toString(settings.timeout().toMillis());
        this.producer = new KafkaProducer<>(
                properties(
                        Map.of("linger.ms", "0", "batch.size", "131072", "max.block.ms", timeout),
                        Map.of("enable.idempotence", "false")), // a repeated query does no harm
                new StringSerializer(),
                new ByteArraySerializer());
        this.consumer = new KafkaConsumer<>(
                properties(CONSUMER_DEFAULTS, CONSUMER_FIXED), new StringDeserializer(), new ByteArrayDeserializer());
        try {
            partitions = consumer.partitionsFor(settings.answers()).size();
            assign();
            consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
            producer.partitionsFor(settings.queries());
        } catch (KafkaException e) {
            close();
            throw e;
        }
    }

    private Properties properties(Map<String, String> defaults, Map<String, String> fixed) {
        Properties all = new Properties();
        all.putAll(Map.of("enable.metrics.push", "false", "metadata.max.age.ms", "10000"));
        all.putAll(defaults);
        all.putAll(settings.kafka());
        all.putAll(fixed);
        all.keySet().removeAll(Set.of("group.id", "transactional.id"));
        return all;
    }

    /** From now on hands over, on a thread of its own, the answers whose keys have a prefix. */
    @SuppressWarnings("FutureReturnValueIgnored") // both tasks catch what Kafka throws
    void listen(String prefix, Consumer<List<ConsumerRecord<String, byte[]>>> answers) {
        watchers.scheduleWithFixedDelay(() -> read(prefix, answers), 0, 1, TimeUnit.SECONDS);
        watchers.scheduleWithFixedDelay(this::look, 0, 1, TimeUnit.SECONDS);
    }

    /** Writes the next queries until there is none. A write that only times out is left to the caller's own time limit. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void send(Supplier<Map.@Nullable Entry<String, byte[]>> queries, Consumer<Exception> failed) {
        writer.execute(() -> {
            try {
                for (Map.Entry<String, byte[]> query = queries.get(); query != null; query = queries.get()) {
                    producer.send(
                            new ProducerRecord<>(settings.queries(), query.getKey(), query.getValue()),
                            (written, failure) -> {
                                if (failure != null && !(failure instanceof TimeoutException)) {
                                    failed.accept(failure);
                                }
                            });
                }
            } catch (KafkaException e) {
                failed.accept(e);
            }
        });
    }

    /** Whether the last request to describe both topics, and the last poll for answers, succeeded. */
    boolean isReachable() {
        return reachable && reading;
    }

    private void read(String prefix, Consumer<List<ConsumerRecord<String, byte[]>>> answers) {
        try {
            while (!watchers.isShutdown()) {
                assign();
                List<ConsumerRecord<String, byte[]>> ours = new ArrayList<>();
                for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                    if (record.key() != null && record.key().startsWith(prefix) && record.value() != null) {
                        ours.add(record);
                    }
                }
                reading = true;
                if (!ours.isEmpty()) {
                    answers.accept(ours);
                }
            }
        } catch (InterruptException closing) {
            LOG.debug("No more answers are read");
        } catch (RuntimeException e) {
            if (reading) {
                LOG.warn("The answers cannot be read, and are tried again: {}", e.toString());
            }
            reading = false;
        }
    }

    private void assign() {
        if (consumer.assignment().size() != partitions) {
            consumer.assign(IntStream.range(0, partitions)
                    .mapToObj(number -> new TopicPartition(settings.answers(), number))
                    .toList());
        }
    }

    private void look() {
        try {
            admin
                    .describeTopics(
                            List.of(settings.queries(), settings.answers()),
                            new DescribeTopicsOptions().timeoutMs(CALL_MILLIS))
                    .allTopicNames()
                    .get()
                    .values()
                    .stream()
                    .filter(topic -> topic.name().equals(settings.answers()))
                    .forEach(topic -> partitions = topic.partitions().size());
            if (!reachable) {
                LOG.info("Kafka can be reached again.");
            }
            reachable = true;
        } catch (ExecutionException e) {
            if (reachable) {
                LOG.warn("Kafka cannot be reached: {}", e.getMessage());
            }
            reachable = false;
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        writer.shutdownNow();
        watchers.shutdownNow();
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
        try {
            if (watchers.awaitTermination(CALL_MILLIS, TimeUnit.MILLISECONDS)) {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
