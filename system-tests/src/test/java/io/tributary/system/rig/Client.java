package io.tributary.system.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tributary.examples.demo.LocalBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;

/** A user of the job: topics of its own, which it writes to and reads from. */
public final class Client implements AutoCloseable {
    public static final ObjectMapper JSON = new ObjectMapper();
    public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 90));

    private static final List<String> ROLES =
            List.of("edges", "queries", "answers", "merges", "rejects", "assignments");
    private static final AtomicInteger CLIENTS = new AtomicInteger();

    public final String prefix;
    public final KafkaProducer<String, String> producer;
    private final LocalBroker broker;

    private final Map<String, KafkaConsumer<String, String>> consumers = new HashMap<>();
    private final Map<String, List<JsonNode>> received = new HashMap<>();
    private int asked;

    public Client() throws Exception {
        this(Kafka.BROKER);
    }

    public Client(LocalBroker broker) throws Exception {
        this(broker, "t" + CLIENTS.incrementAndGet() + "-");
    }

    private Client(LocalBroker broker, String prefix) throws Exception {
        this.broker = broker;
        this.producer = broker.producer(Map.of("linger.ms", "1"));
        this.prefix = prefix;
        for (String role : ROLES) {
            broker.createTopic(prefix + role, role.equals("edges") ? 3 : 2);
        }
    }

    /** A client whose topics have given names. They replace any earlier topics of those names. */
    public static Client afresh(String prefix) throws Exception {
        for (String role : ROLES) {
            Kafka.deleteTopic(prefix + role);
        }
        return new Client(Kafka.BROKER, prefix);
    }

    /** The command that reads the edges, and then these options. */
    public String reading(String options) {
        return "run --bootstrap-servers " + broker.servers() + " --edges kafka:" + prefix + "edges " + options;
    }

    /** The command that uses all topics, and then these options. */
    public String command(String options) {
        return using("merges", options);
    }

    /** The same with assignments in the place of merges. */
    public String assigning(String options) {
        return using("assignments", options);
    }

    private String using(String feed, String options) {
        return reading(Stream.of("queries", "answers", feed, "rejects")
                        .map(role -> "--" + role + " kafka:" + prefix + role + " ")
                        .collect(Collectors.joining())
                + options);
    }

    /** Waits until the committed assignments, as compaction would leave them, are this table. */
    public void awaitTable(Map<String, String> expected) {
        Map<String, String> table = new HashMap<>();
        try (KafkaConsumer<String, String> consumer = broker.consumer(prefix + "assignments")) {
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(1))
                    .untilAsserted(() -> {
                        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
                        while (ends.entrySet().stream()
                                .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                            for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(100))) {
                                JsonNode value = record.value() == null ? null : parse(record.value());
                                assertThat(value == null
                                                || value.get("vertex").asText().equals(record.key()))
                                        .isTrue();
                                table.compute(
                                        record.key(),
                                        (vertex, earlier) -> value == null
                                                ? null
                                                : value.get("component").asText());
                            }
                        }
                        // Only a few differences, as a message with two large tables takes a minute to make.
                        Stream<String> wrong = Stream.concat(table.keySet().stream(), expected.keySet().stream())
                                .filter(vertex -> !Objects.equals(table.get(vertex), expected.get(vertex)))
                                .map(vertex ->
                                        vertex + " is in " + table.get(vertex) + ", not " + expected.get(vertex));
                        assertThat(wrong.limit(5)).isEmpty();
                    });
        }
    }

    /** Writes an edge with a timestamp, and does not wait. */
    public void sendAt(int partition, long time, String key, String value) {
        producer.send(new ProducerRecord<>(prefix + "edges", partition, time, key, value));
    }

    public String edgeTopicId() throws Exception {
        return broker.admin()
                .describeTopics(List.of(prefix + "edges"))
                .allTopicNames()
                .get()
                .get(prefix + "edges")
                .topicId()
                .toString();
    }

    public ProducerRecord<String, String> edge(int partition, String value) {
        return new ProducerRecord<>(prefix + "edges", partition, null, value);
    }

    /** Writes an edge, and waits until it is acknowledged. */
    public void write(int partition, String value) throws Exception {
        producer.send(edge(partition, value)).get();
    }

    /** Writes a query, and returns the id that its key gives it. */
    public String send(String query) {
        String id = "q" + asked++;
        producer.send(new ProducerRecord<>(prefix + "queries", id, query));
        return id;
    }

    public JsonNode answerTo(String id) {
        return find(read("answers", all -> find(all, id).isPresent()), id).orElseThrow();
    }

    public boolean hasAnswerTo(String id) {
        return find(read("answers", all -> true), id).isPresent();
    }

    public JsonNode ask(String query) {
        return answerTo(send(query));
    }

    public void assertConnected(String pair, boolean expected) {
        JsonNode answer = ask(pair);
        assertThat(List.of(
                        answer.path("connected").asText(),
                        answer.path("complete").asText()))
                .as("%s", answer)
                .containsExactly(String.valueOf(expected), "true");
    }

    /** All committed records of a topic so far, once they satisfy a condition. */
    public List<JsonNode> read(String role, Predicate<List<JsonNode>> enough) {
        KafkaConsumer<String, String> consumer = consumers.computeIfAbsent(role, key -> broker.consumer(prefix + role));
        List<JsonNode> all = received.computeIfAbsent(role, key -> new ArrayList<>());
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        do {
            assertThat(deadline - System.nanoTime())
                    .as(() -> "time left to wait on %s, which has %d records. The newest program: %s"
                            .formatted(role, all.size(), Program.describeNewest()))
                    .isPositive();
            consumer.poll(Duration.ofMillis(50)).forEach(record -> all.add(parse(record.value())));
        } while (!enough.test(all));
        return all;
    }

    /** All records of a topic up to its present end. */
    public List<JsonNode> readToEnd(String role) {
        read(role, all -> true);
        KafkaConsumer<String, String> consumer = consumers.get(role);
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        return read(
                role,
                all -> ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue()));
    }

    /** The committed records of a topic as {@code KEY VALUE}, byte for byte, once there are that many. */
    public List<String> messages(String role, int count) {
        List<String> messages = new ArrayList<>();
        try (KafkaConsumer<String, String> consumer = broker.consumer(prefix + role)) {
            await().atMost(PATIENCE).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record -> messages.add(record.key() + " " + record.value()));
                return messages.size() >= count;
            });
        }
        return messages;
    }

    /** Writes a query to the first partition, so that the job reads such queries in order. It is its own key. */
    public String sendInOrder(String query) throws Exception {
        producer.send(new ProducerRecord<>(prefix + "queries", 0, query, query)).get();
        return query;
    }

    /** Deletes the records that a partition has now, as retention does. */
    public void expire(String role, int partition) throws Exception {
        broker.admin()
                .deleteRecords(Map.of(new TopicPartition(prefix + role, partition), RecordsToDelete.beforeOffset(-1)))
                .all()
                .get();
    }

    /** Changes a setting of one of its topics, and waits until the broker has it. */
    public void configure(String role, String key, String value) throws Exception {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, prefix + role);
        broker.admin()
                .incrementalAlterConfigs(Map.of(
                        topic, List.of(new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET))))
                .all()
                .get();
        await().atMost(PATIENCE)
                .until(() -> broker.admin()
                        .describeConfigs(List.of(topic))
                        .all()
                        .get()
                        .get(topic)
                        .get(key)
                        .value()
                        .equals(value));
    }

    /** Deletes a topic of the shared broker, makes it anew and writes these records to its first partition. */
    public void makeAnew(String role, List<String> values) throws Exception {
        Kafka.deleteTopic(prefix + role);
        broker.createTopic(prefix + role, 3);
        try (KafkaProducer<String, String> fresh = broker.producer(Map.of())) {
            values.forEach(value -> fresh.send(new ProducerRecord<>(prefix + role, 0, value, value)));
        }
    }

    /** The transactional ids that jobs have used for its topics. */
    public List<TransactionListing> transactions() throws Exception {
        return broker.admin().listTransactions().all().get().stream()
                .filter(listing -> listing.transactionalId().contains("-" + prefix))
                .toList();
    }

    public long openTransactions() throws Exception {
        return transactions().stream()
                .filter(listing -> listing.state() == TransactionState.ONGOING)
                .count();
    }

    public static List<Long> counts(JsonNode stats) {
        return Stream.of("vertices", "edges", "components", "largest")
                .map(field -> stats.path(field).asLong(-1))
                .toList();
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<JsonNode> find(List<JsonNode> answers, String id) {
        return answers.stream()
                .filter(answer -> answer.path("id").asText().equals(id))
                .findFirst();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        consumers.values().forEach(consumer -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
    }
}
