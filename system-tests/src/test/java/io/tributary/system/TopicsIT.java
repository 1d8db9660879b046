package io.tributary.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import io.tributary.testing.Oracle;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicsIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"text,1,4,1", "text,2,1,64", "text,3,4,1000000", "int64,1,1,1000000", "int64,2,4,1", "int64,3,1,64"})
    void aPreloadedTopicGivesItsHundredComponents(String ids, int parallelism, int threads, int batchSize)
            throws Exception {
        Random random = new Random(parallelism);
        Oracle<Long> oracle = Oracle.int64();
        try (Client client = new Client()) {
            for (long vertex = 100; vertex < 3000; vertex++) {
                long earlier = vertex - 100 * (1 + random.nextLong(vertex / 100));
                oracle.addEdge(vertex, earlier);
                client.producer.send(client.edge(random.nextInt(2), vertex + "," + earlier));
                client.send("{\"op\":\"component\",\"vertex\":" + vertex + "}");
            }
            String stats = client.send("{\"op\":\"stats\"}");
            client.producer.flush();
            Program.local(
                            folder,
                            client.command(
                                    "--bounded --ids %s --parallelism %d --threads %d --batch-size %d -Dpipeline.object-reuse=%b"
                                            .formatted(ids, parallelism, threads, batchSize, threads == 1)))
                    .results();

            assertThat(Client.counts(client.answerTo(stats)))
                    .isEqualTo(oracle.counts())
                    .contains(100L);
            assertThat(client.readToEnd("answers"))
                    .filteredOn(answer -> answer.has("vertex"))
                    .hasSize(2900)
                    .allSatisfy(answer -> assertThat(answer.get("component").asLong())
                            .isEqualTo(oracle.label(answer.get("vertex").asLong())));
        }
    }

    @Test
    @Tag("slow")
    void aCompactedTopicIsReadToItsEndAndLatestDoesNotWait() throws Exception {
        try (Client client = new Client()) {
            String topic = client.prefix + "edges";
            List<AlterConfigOp> compact = Map.of(
                            "cleanup.policy", "compact", "segment.ms", "1", "min.cleanable.dirty.ratio", "0")
                    .entrySet()
                    .stream()
                    .map(entry -> new AlterConfigOp(
                            new ConfigEntry(entry.getKey(), entry.getValue()), AlterConfigOp.OpType.SET))
                    .toList();
            Kafka.BROKER
                    .admin()
                    .incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), compact))
                    .all()
                    .get();
            await().atMost(Client.PATIENCE).until(() -> {
                client.producer
                        .send(new ProducerRecord<>(topic, 0, "a,b", "a,b"))
                        .get();
                try (KafkaConsumer<String, String> consumer = Kafka.BROKER.consumer(topic)) {
                    return consumer.poll(Duration.ofSeconds(5))
                                    .iterator()
                                    .next()
                                    .offset()
                            > 0;
                }
            });
            try (Program job = Program.local(folder, client.command(""))) {
                client.producer
                        .send(new ProducerRecord<>(topic, 0, "b,c", "b,c"))
                        .get();
                client.assertConnected("a,c", true);
            }
            try (KafkaProducer<String, String> open = Kafka.BROKER.producer(Map.of("transactional.id", "latest"));
                    Program job = Program.local(folder, client.command("--consistency latest"))) {
                open.initTransactions();
                open.beginTransaction();
                open.send(new ProducerRecord<>(topic, 0, "c,d", "c,d")).get();
                assertThat(client.ask("a,d").toString()).contains("\"connected\":false", "\"complete\":false");
            }
        }
    }

    @Test
    void saslWorksAndNoSecretReachesALog() throws Exception {
        try (Client client = new Client()) {
            client.write(0, "a,b");
            client.send("a,b");
            String command = client.command("--bounded --exactly-once --kafka-config kafka.properties")
                    .replace(Kafka.BROKER.servers(), Kafka.SASL_SERVERS);

            Kafka.saslConfig(folder, "password=\"" + Kafka.PASSWORD + "\"");
            assertThat(Program.local(folder, command + " --verbose")
                            .assertEnds(0)
                            .err())
                    .contains("org.apache.kafka")
                    .doesNotContain(Kafka.PASSWORD);
            assertThat(client.readToEnd("answers")).hasSize(1);

            Kafka.saslConfig(folder, "password=\"wrong\"");
            Program.local(folder, command).assertFails(1, "refused the login");

            Kafka.saslConfig(folder, "password=x " + Kafka.PASSWORD);
            assertThat(Program.local(folder, command + " --verbose")
                            .assertEnds(2)
                            .err())
                    .contains("malformed")
                    .doesNotContain(Kafka.PASSWORD);
        }
    }

    @Test
    @Tag("slow")
    void aMissingTopicAndAnUnreachableBrokerAreNamed() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Client client = new Client()) {
            Program unreachable = Program.local(
                    folder, "run --edges kafka:edges --bootstrap-servers 127.0.0.1:" + silent.getLocalPort());
            Program.local(folder, client.reading("--queries kafka:absent"))
                    .assertFails(2, "the topic absent does not exist");

            Program job = Program.local(folder, client.command(""));
            client.assertConnected("a,a", true);
            Kafka.BROKER
                    .admin()
                    .deleteTopics(List.of(client.prefix + "edges"))
                    .all()
                    .get();
            job.assertFails(2, "the topic " + client.prefix + "edges does not exist");
            unreachable.assertFails(1, "cannot reach a broker at 127.0.0.1:" + silent.getLocalPort());
        }
    }
}
