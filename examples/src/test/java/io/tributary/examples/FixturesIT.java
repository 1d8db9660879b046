package io.tributary.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Resumes from state directories that released versions wrote. Each holds a savepoint with the graph, its paths, a
 * finished file and the topics' positions; the one under event time also history, a held edge and a waiting query.
 * A fixture that is absent is made, so a new format version gets its own by a new name below.
 */
class FixturesIT {
    private static final Path FIXTURES = Kafka.ROOT.resolve("examples/src/test/fixtures");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"v1-text,false", "v1-int64-event-time,true"})
    void aReleasedSavepointResumesWhole(String name, boolean timed) throws Exception {
        Files.writeString(folder.resolve("history.csv"), "src,dst,time\n1,2,10\n7,8,15\n");
        try (Client client = new Client(name + "-")) {
            String command = client.command("--edges history.csv --paths --state-dir state "
                    + (timed ? "--ids int64 " + Workload.EVENT_TIME : ""));
            client.write(0, edge(2, 3, 20));
            client.write(1, edge(3, 4, 1000));
            String waiting = sendInOrder(client, timed ? "{\"src\":1,\"dst\":4,\"at\":2000}" : "1,4");
            String answered = sendInOrder(client, timed ? "{\"src\":1,\"dst\":3,\"at\":500}" : "1,3");
            if (!Files.exists(FIXTURES.resolve(name))) {
                make(name, command, () -> client.answerTo(answered));
            }
            copy(FIXTURES.resolve(name), folder.resolve("state"));
            Path manifest = folder.resolve("state/run-1/run.properties"); // these topics stand in for the first ones
            Files.writeString(
                    manifest,
                    Files.readString(manifest).replaceAll("topic id [\\w-]+", "topic id " + client.edgeTopicId()));
            for (TopicPartition partition : List.of(
                    new TopicPartition(client.prefix + "edges", 0),
                    new TopicPartition(client.prefix + "edges", 1),
                    new TopicPartition(client.prefix + "queries", 0))) {
                // Now only the savepoint knows these records.
                Kafka.BROKER
                        .admin()
                        .deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(-1)))
                        .all()
                        .get();
            }

            try (Program job = Program.local(folder, command + " --parallelism 3")) {
                client.write(2, edge(4, 5, 1500));
                client.write(2, edge(9, 9, 9000));
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"" + (timed ? ",\"at\":2000}" : "}"))))
                        .isEqualTo(timed ? List.of(7L, 5L, 2L, 5L) : List.of(8L, 6L, 3L, 5L));
                assertThat(client.ask("{\"op\":\"path\",\"src\":1,\"dst\":3}")
                                .get("path")
                                .valueStream()
                                .map(JsonNode::asInt))
                        .containsExactly(1, 2, 3);
                if (timed) {
                    assertThat(client.answerTo(waiting).get("since").asLong()).isEqualTo(1000);
                    client.assertConnected("{\"src\":1,\"dst\":3,\"at\":19}", false);
                }
            }
        }
    }

    private void make(String name, String command, Runnable awaitAnswer) throws Exception {
        try (Program job = Program.local(folder, command + " --parallelism 2")) {
            awaitAnswer.run();
            job.terminate().assertEnds(0);
        }
        Files.delete(folder.resolve("state/lock"));
        copy(folder.resolve("state"), FIXTURES.resolve(name));
        FileUtils.deleteDirectory(folder.resolve("state").toFile());
    }

    private static String sendInOrder(Client client, String query) throws Exception {
        client.producer
                .send(new ProducerRecord<>(client.prefix + "queries", 0, query, query))
                .get();
        return query;
    }

    private static String edge(int src, int dst, int time) {
        return "{\"src\":%d,\"dst\":%d,\"time\":%d}".formatted(src, dst, time);
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.createDirectories(to.resolve(from.relativize(file)).getParent());
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
