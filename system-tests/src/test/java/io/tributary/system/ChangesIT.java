package io.tributary.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.ChangeLoad;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.RestApi;
import io.tributary.testing.Ids;
import io.tributary.testing.LiveEdges;
import io.tributary.testing.Oracle;
import io.tributary.testing.RandomChanges;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs that change, on topics. */
class ChangesIT {
    @TempDir
    Path folder;

    @Test
    void aQuerySeesEachChangeThatWasWrittenBeforeItAndAnErasedIdIsInNoLaterCheckpoint() throws Exception {
        String secret = UUID.randomUUID().toString();
        Path state = folder.resolve("state");
        RestApi flink = new RestApi(JavaProcess.freePort());
        try (Client client = new Client();
                Program job = Program.local(
                        folder,
                        client.assigning(
                                "--deletions --parallelism 2 --state-dir state --checkpoint-interval 300ms -Drest.bind-port="
                                        + flink.port()))) {
            for (int round = 0; round < 12; round++) {
                client.write(round % 3, "a,b");
                client.assertConnected("a,b", true);
                client.write((round + 1) % 3, "{\"op\":\"delete\",\"src\":\"b\",\"dst\":\"a\"}");
                client.assertConnected("a,b", false);
            }
            client.write(0, "a," + secret + "\nb," + secret + "\nb,c\nc,junk\nd,junk");
            client.awaitTable(Map.of("a", "a", "b", "a", "c", "a", "d", "a", "junk", "a", secret, "a"));
            await().atMost(Client.PATIENCE).ignoreExceptions().until(() -> holds(state, secret));

            client.write(1, "{\"op\":\"erase\",\"vertex\":\"" + secret + "\"}");
            client.write(2, "{\"op\":\"block\",\"vertex\":\"junk\"}\nb,junk");
            client.awaitTable(Map.of("b", "b", "c", "b"));
            assertThat(client.read("rejects", all -> !all.isEmpty()))
                    .singleElement()
                    .asString()
                    .contains("junk is blocked");
            flink.awaitMetrics(
                    "deletions",
                    "absentDeletions",
                    "splits",
                    "expiredEdges",
                    "liveEdges",
                    "recomputations",
                    "blockedEdges");
            job.terminate().assertEnds(0);
            assertThat(holds(state, secret)).isFalse();
            assertThat(holds(state, "junk")).isTrue();
        }
    }

    private static boolean holds(Path state, String id) throws IOException {
        try (Stream<Path> files = Files.walk(state)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file, StandardCharsets.ISO_8859_1).contains(id)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** One partition has a long backlog that the others' changes must wait for, and the file comes before all. */
    @ParameterizedTest
    @ValueSource(strings = {"", "--bounded"})
    @Tag("slow")
    void aRebuildAppliesFilesFirstAndThenPartitionsAndTopicsByTimestamp(String options) throws Exception {
        Random random = new Random(1);
        RandomChanges<String> changes =
                new RandomChanges<>(new Ids<>(IdType.TEXT, number -> "v" + number, Oracle::text), random, 2000, false);
        LiveEdges<String> live = new LiveEdges<>(Oracle::text, 0);
        EdgeBatch<String> batch = changes.next(60_000);
        live.apply(batch);
        try (Client client = new Client()) {
            List<String> history = new ArrayList<>();
            for (int entry = 0; entry < batch.size(); entry++) {
                String change = ChangeLoad.json(batch, entry);
                int roll = random.nextInt(100);
                if (entry < 20_000) {
                    history.add(change);
                } else if (roll == 0) {
                    client.producer.send(new ProducerRecord<>(client.prefix + "merges", 0, (long) entry, null, change));
                } else {
                    client.sendAt(roll < 90 ? 0 : 1, entry, null, change);
                }
            }
            client.producer.flush();
            Files.write(folder.resolve("z-first.jsonl"), history.subList(0, 10_000));
            Files.write(folder.resolve("a-second.jsonl"), history.subList(10_000, 20_000));
            String stats = client.sendInOrder("{\"op\":\"stats\"}");
            try (Program job = Program.local(
                    folder,
                    client.assigning("--deletions --edges z-first.jsonl --edges kafka:" + client.prefix
                            + "merges --edges a-second.jsonl " + options))) {
                assertThat(Client.counts(client.answerTo(stats)))
                        .isEqualTo(live.oracle().counts());
                client.awaitTable(live.oracle().labels());
                if (!options.isEmpty()) {
                    job.assertEnds(0);
                }
            }
        }
    }

    @Test
    void keyedRowsUnderAWindowTakeTombstonesAndRefuseTheFarFuture() throws Exception {
        long now = System.currentTimeMillis();
        long hour = Duration.ofHours(1).toMillis();
        try (Client client = new Client();
                Program job = Program.local(folder, client.assigning("--edge-key @key --window 2h"))) {
            client.sendAt(0, now - 3 * hour, "old", "x,y");
            client.sendAt(0, now - 2 * hour, "1", "a,b");
            client.sendAt(1, now - 2 * hour + 1, "2", "b,a");
            client.producer.flush();
            client.awaitTable(Map.of("a", "a", "b", "a", "x", "x", "y", "x"));
            client.sendAt(0, now - hour, "1", "c,d");
            client.sendAt(2, now - hour, "3", "{\"src\":\"e\",\"dst\":\"f\",\"time\":\"2999-01-01\"}");
            client.producer.flush();
            client.awaitTable(Map.of("a", "a", "b", "a", "c", "c", "d", "c"));
            client.sendAt(1, now, "2", null);
            client.producer.flush();
            client.awaitTable(Map.of("c", "c", "d", "c"));
            assertThat(client.read("rejects", all -> !all.isEmpty()))
                    .singleElement()
                    .asString()
                    .contains("--max-future");
        }
    }

    @Test
    @Tag("slow")
    void aTimeFarAheadDoesNotSpoilAGraphUnderEventTime() throws Exception {
        try (Client client = new Client();
                Program job = Program.local(folder, client.command("--consistency event-time"))) {
            client.write(0, "x,y,2999-01-01\na,b,10");
            client.write(0, "b,c,30\nz,z,99");
            client.assertConnected("{\"src\":\"a\",\"dst\":\"c\",\"at\":20}", false);
            client.assertConnected("{\"src\":\"a\",\"dst\":\"c\",\"at\":30}", true);
            assertThat(client.read("rejects", all -> !all.isEmpty()))
                    .singleElement()
                    .asString()
                    .contains("--max-future");
        }
    }

    @Test
    @Tag("slow")
    void aTruncationFailsTheJobOnce() throws Exception {
        try (Client client = new Client()) {
            client.write(1, "{\"before\":null,\"after\":null,\"op\":\"t\"}");
            Program.local(folder, client.assigning("--deletions")).assertFails(2, "1@0", "trunc");
        }
    }

    @Test
    @Tag("slow")
    void aResumeTakesNewPartitionsAndFilesAndStartsTheFeedWithEveryVertex() throws Exception {
        try (Client client = new Client()) {
            String base = client.reading("--queries kafka:" + client.prefix + "queries --answers kafka:" + client.prefix
                    + "answers --state-dir state ");
            try (Program job = Program.local(folder, base + "--deletions")) {
                client.write(0, "a,b\nb,c\nc,d");
                Kafka.BROKER
                        .admin()
                        .createPartitions(Map.of(client.prefix + "edges", NewPartitions.increaseTo(4)))
                        .all()
                        .get();
                try (KafkaProducer<String, String> fresh = Kafka.BROKER.producer(Map.of())) {
                    fresh.send(client.edge(3, "{\"op\":\"delete\",\"src\":\"b\",\"dst\":\"c\"}"))
                            .get();
                }
                client.assertConnected("a,d", false);
                job.terminate().assertEnds(0);
            }
            Program.local(folder, base).assertFails(2, "made with --deletions");
            Program.local(folder, base + "--window 1d").assertFails(2, "no --window");
            Files.writeString(folder.resolve("requests.csv"), "op,vertex\nerase,d\n");
            try (Program job = Program.local(
                    folder, client.assigning("--deletions --state-dir state --edges requests.csv --parallelism 2"))) {
                client.awaitTable(Map.of("a", "a", "b", "a"));
            }
        }
    }

    @Test
    @Tag("slow")
    void aFileThatIsAddedOnceAllEdgesHaveBeenReadIsReadAndTheOthersAreNotAgain() throws Exception {
        Files.writeString(folder.resolve("first.csv"), "a,b\nb,c\n");
        Files.writeString(folder.resolve("second.csv"), "op,src,dst\ndelete,a,b\n");
        Files.writeString(folder.resolve("third.csv"), "x,y\n");
        try (Client client = new Client()) {
            String command = "run --deletions --state-dir state --checkpoint-interval 200ms --bootstrap-servers "
                    + Kafka.BROKER.servers() + " --queries kafka:" + client.prefix + "queries --answers kafka:"
                    + client.prefix + "answers";
            for (String added : List.of("first.csv", "second.csv", "third.csv")) {
                command += " --edges " + added;
                try (Program job = Program.local(folder, command)) {
                    client.assertConnected("a,b", added.equals("first.csv"));
                    client.assertConnected("x,y", added.equals("third.csv"));
                    job.terminate().assertEnds(0);
                }
            }
        }
    }

    @Test
    @Tag("slow")
    void erasingAJunkIdWithAMillionNeighboursPartsThemAll() throws Exception {
        int people = 1_000_000;
        Map<String, String> parted = new HashMap<>();
        try (Client client = new Client();
                Program job = Program.local(folder, client.assigning("--deletions --state-dir state"))) {
            for (int first = 0; first < people; first += 10_000) {
                StringBuilder lines = new StringBuilder();
                for (int person = first; person < first + 10_000; person++) {
                    lines.append("u%d,junk\nu%d,e%d@x.org\n".formatted(person, person, person));
                    parted.put("u" + person, "u" + person);
                    parted.put("e" + person + "@x.org", "u" + person);
                }
                client.write(first % 3, lines.toString());
            }
            assertThat(Client.counts(client.ask("{\"op\":\"stats\"}")))
                    .containsExactly(2_000_001L, 2_000_000L, 1L, 2_000_001L);
            long start = System.nanoTime();
            client.write(0, "{\"op\":\"erase\",\"vertex\":\"junk\"}");
            assertThat(Client.counts(client.ask("{\"op\":\"stats\"}")))
                    .containsExactly(2_000_000L, 1_000_000L, 1_000_000L, 2L);
            System.out.printf("Split and answered in %d ms.%n", (System.nanoTime() - start) / 1_000_000);
            client.awaitTable(parted);
            System.out.printf("The table was right after %d ms.%n", (System.nanoTime() - start) / 1_000_000);
        }
    }
}
