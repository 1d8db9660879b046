package io.tributary.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One live job under {@code complete}, which starts against a backlog and beside a history file. */
class WriteThenAskIT {
    private static final int BACKLOG = 1_000_000;

    @TempDir
    static Path folder;

    private static Client client;
    private static Program job;
    private static String earlyQuery;

    @BeforeAll
    static void start() throws Exception {
        client = new Client();
        Files.write(
                folder.resolve("history.csv"),
                IntStream.range(0, BACKLOG)
                        .mapToObj(i -> "h" + i + ",h" + (i + 1))
                        .toList());
        for (int record = 0; record < BACKLOG / 1000; record++) {
            client.producer.send(client.edge(
                    record % 2,
                    IntStream.range(1000 * record, 1000 * record + 1000)
                            .mapToObj(i -> "b" + i + ",b" + (i + 1))
                            .collect(Collectors.joining("\n"))));
        }
        client.write(0, "b0,h0");
        client.producer.flush();
        earlyQuery = client.send("b" + BACKLOG + ",h" + BACKLOG);
        job = Program.local(folder, client.command("--edges history.csv --parallelism 2"));
        client.answerTo(earlyQuery);
    }

    @AfterAll
    static void stop() {
        job.close();
        client.close();
    }

    @Test
    void aQueryFromBeforeTheStartSeesTheBacklogAndTheHistory() {
        assertThat(client.answerTo(earlyQuery).toString()).contains("\"connected\":true", "\"complete\":true");
    }

    @Test
    void aThousandRoundsGiveNoStaleAnswerThoughOnePartitionStaysEmpty() throws Exception {
        for (int round = 0; round < 1000; round++) {
            client.write(round % 2, "w" + round + ",w" + (round + 1));
            client.assertConnected("w0,w" + (round + 1), true);
        }
    }

    @Test
    void markersAndAbortedRecordsArePassedOverAndNeverMerged() {
        try (KafkaProducer<String, String> producer = Kafka.transactional("markers")) {
            producer.beginTransaction();
            producer.send(client.edge(0, "kept-1,kept-2"));
            producer.commitTransaction();
            client.assertConnected("kept-1,kept-2", true);

            producer.beginTransaction();
            producer.send(client.edge(0, "kept-1,aborted"));
            producer.flush();
            producer.abortTransaction();
            client.assertConnected("kept-1,aborted", false);
        }
    }

    @Test
    void aQueryWaitsForAnEdgeThatHidesBehindAnOpenTransaction() throws Exception {
        try (KafkaProducer<String, String> producer = Kafka.transactional("open")) {
            producer.beginTransaction();
            producer.send(client.edge(1, "open-1,open-2")).get();
            client.write(1, "hidden-1,hidden-2");
            String id = client.send("hidden-1,hidden-2");
            await().during(Duration.ofSeconds(1)).pollInSameThread().until(() -> !client.hasAnswerTo(id));
            producer.abortTransaction();
            assertThat(client.answerTo(id).get("connected").asBoolean()).isTrue();
        }
    }

    @Test
    void aNewPartitionIsWaitedFor() throws Exception {
        Kafka.BROKER
                .admin()
                .createPartitions(Map.of(client.prefix + "edges", NewPartitions.increaseTo(4)))
                .all()
                .get();
        client.write(3, "new-1,new-2");
        client.assertConnected("new-1,new-2", true);
    }

    @Test
    void badRecordsStopNothingAndABadQueryIsAnswered() throws Exception {
        client.write(0, null);
        client.write(0, "{\"op\":\"d\",\"src\":\"gone-1\",\"dst\":\"gone-2\"}");
        client.write(0, "{broken");
        assertThat(client.ask("{\"op\":\"nonsense\"}").has("error")).isTrue();
        client.assertConnected("gone-1,gone-2", false);
        assertThat(client.read("rejects", rejects -> rejects.size() >= 4))
                .hasSize(4)
                .allSatisfy(
                        reject -> assertThat(reject.get("position").asText()).matches("\\d@\\d+"));
    }

    @Test
    @Tag("slow")
    void whileTheBrokerIsDownTheJobWaits() throws Exception {
        Kafka.BROKER.stop();
        try {
            await().atMost(Duration.ofMinutes(1)).until(() -> job.err().contains("cannot reach a broker"));
        } finally {
            Kafka.BROKER.restart();
        }
        client.write(0, "after-1,after-2");
        client.assertConnected("after-1,after-2", true);
    }

    @Test
    void kcatWritesEdgesAndQueriesAndReadsTheAnswer() throws Exception {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(directory -> Files.isExecutable(Path.of(directory, "kcat"))),
                "kcat is not installed");
        kcat("kcat-1,kcat-2", "-P -p 0 -t " + client.prefix + "edges");
        kcat("{\"id\":\"kcat\",\"src\":\"kcat-2\",\"dst\":\"kcat-1\"}", "-P -t " + client.prefix + "queries");
        client.answerTo("kcat");
        assertThat(kcat("", "-C -e -K= -t " + client.prefix + "answers"))
                .contains(
                        "kcat={\"id\":\"kcat\",\"op\":\"connected\",\"src\":\"kcat-2\",\"dst\":\"kcat-1\",\"connected\":true,\"complete\":true}");
    }

    private static String kcat(String input, String options) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(("kcat -b " + Kafka.BROKER.servers() + " " + options).split(" "));
        try (Program kcat = new Program(
                folder,
                builder.redirectInput(
                        Files.writeString(folder.resolve("kcat.in"), input).toFile()))) {
            return kcat.assertEnds(0).out();
        }
    }
}
