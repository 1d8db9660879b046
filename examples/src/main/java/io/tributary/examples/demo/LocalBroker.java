package io.tributary.examples.demo;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A real one-node Kafka cluster on the loopback address, in a process of its own. */
public final class LocalBroker implements AutoCloseable {
    private final Path directory;
    private final List<String> jvmOptions;
    private final String servers;
    private final Admin admin;
    private JavaProcess process;

    /** Starts a broker with stock settings, but for those that one node needs. It does not wait for it. */
    public LocalBroker(Path directory, List<String> jvmOptions) throws IOException {
        this(directory, jvmOptions, settings -> {});
    }

    /** Starts a broker whose settings the caller has adjusted. */
    public LocalBroker(Path directory, List<String> jvmOptions, Consumer<Properties> adjust) throws IOException {
        this.directory = Files.createDirectories(directory);
        this.jvmOptions = new ArrayList<>(jvmOptions);
        this.jvmOptions.add("-Dorg.slf4j.simpleLogger.defaultLogLevel=warn");
        this.servers = "127.0.0.1:" + JavaProcess.freePort();
        Properties settings = settings("127.0.0.1:" + JavaProcess.freePort());
        adjust.accept(settings);
        try (OutputStream out = Files.newOutputStream(directory.resolve("server.properties"))) {
            settings.store(out, null);
        }
        this.process = launch();
        this.admin = Admin.create(Map.of("bootstrap.servers", servers, "reconnect.backoff.max.ms", "200"));
    }

    private Properties settings(String controller) {
        Properties settings = new Properties();
        settings.setProperty("node.id", "1");
        settings.setProperty("process.roles", "broker,controller");
        settings.setProperty("listeners", "PLAINTEXT://" + servers + ",CONTROLLER://" + controller);
        settings.setProperty("controller.listener.names", "CONTROLLER");
        settings.setProperty("controller.quorum.voters", "1@" + controller);
        settings.setProperty("log.dirs", directory.resolve("data").toString());
        settings.setProperty("offsets.topic.replication.factor", "1");
        settings.setProperty("offsets.topic.num.partitions", "1");
        settings.setProperty("transaction.state.log.replication.factor", "1");
        settings.setProperty("transaction.state.log.min.isr", "1");
        settings.setProperty("transaction.state.log.num.partitions", "1");
        settings.setProperty("log.cleaner.dedupe.buffer.size", "16777216");
        return settings;
    }

    private JavaProcess launch() throws IOException {
        return new JavaProcess(
                jvmOptions,
                Main.class.getName(),
                List.of(directory.resolve("server.properties").toString()),
                directory.resolve("broker.log"));
    }

    /** The value for {@code bootstrap.servers}. */
    public String servers() {
        return servers;
    }

    /** A client that lives as long as the broker. */
    public Admin admin() {
        return admin;
    }

    /** Makes a topic, and waits until it can be used. */
    public void createTopic(String name, int partitions) throws IOException, InterruptedException {
        KafkaFuture<Void> created = admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1)))
                .all();
        process.waitFor("the topic " + name, () -> created.isDone() && answers(name, partitions));
    }

    private boolean answers(String topic, int partitions) {
        return admin.listOffsets(Map.of(new TopicPartition(topic, partitions - 1), OffsetSpec.latest()))
                .all()
                .toCompletionStage()
                .handle((offsets, failure) -> failure == null)
                .toCompletableFuture()
                .join();
    }

    /** A producer of text, with these settings beside the defaults. */
    public KafkaProducer<String, String> producer(Map<String, String> settings) {
        return new KafkaProducer<>(client(settings), new StringSerializer(), new StringSerializer());
    }

    /** A consumer of the committed text in every partition of a topic, from the start. */
    public KafkaConsumer<String, String> consumer(String topic) {
        Map<String, Object> settings =
                client(Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest"));
        KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
        consumer.assign(consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList());
        return consumer;
    }

    private Map<String, Object> client(Map<String, String> settings) {
        Map<String, Object> all = new HashMap<>(Map.of("bootstrap.servers", servers));
        all.putAll(settings);
        return all;
    }

    /** Shuts the broker down in good order. */
    public void stop() throws InterruptedException {
        process.stop();
    }

    /** Starts it again, on the same port and data. */
    public void restart() throws IOException {
        process = launch();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        process.close();
    }

    /** The broker's process. */
    public static final class Main {
        private Main() {}

        /** Formats the storage, if it is new, and runs the broker. Takes the settings file. */
        public static void main(String[] args) {
            String[] format = {
                "format", "--ignore-formatted", "--cluster-id", "tributary-local-broker", "--config", args[0]
            };
            kafka.tools.StorageTool.execute(format, System.out);
            kafka.Kafka.main(args);
        }
    }
}
