package io.tributary.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeIT {
    @TempDir
    Path folder;

    @Test
    void aStoppedRunResumesWithoutRepeatsAndStateThatDoesNotFitIsRefused() throws Exception {
        Files.writeString(folder.resolve("history.csv"), "1,2\n");
        Path foreign = Files.createDirectories(folder.resolve("state/run-7"));
        try (Client client = new Client()) {
            String command = client.command("--edges history.csv --state-dir state");
            try (Program job = Program.local(folder, command)) {
                client.write(0, "2,3");
                client.assertConnected("1,3", true);
                Program.local(folder, command).assertFails(2, "in use by another process");
                job.terminate().assertEnds(0);
            }
            Program.local(folder, command + " --ids int64").assertFails(2, "made with --ids text", "--ids int64");
            Program.local(folder, command + " --paths").assertFails(2, "paths");
            Files.writeString(folder.resolve("history.csv"), "1,9\n");
            Program.local(folder, command).assertFails(2, "history.csv");

            Files.writeString(folder.resolve("history.csv"), "1,2\n");
            Files.writeString(folder.resolve("more.csv"), "4,5\n");
            client.write(1, "3,4");
            try (Program job = Program.local(folder, command + " --edges more.csv --parallelism 2")) {
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(5L, 4L, 1L, 5L);
                job.terminate().assertEnds(0);
            }
            assertThat(client.readToEnd("answers")).hasSize(2);
            assertThat(foreign).exists();
        }
    }

    @Test
    @Tag("slow")
    void anotherFileOfQueriesMayFollowOneThatWasFinished() throws Exception {
        try (Client client = new Client()) {
            client.write(0, "a,b");
            for (String id : List.of("first", "second")) {
                Files.writeString(folder.resolve(id), "{\"id\":\"" + id + "\",\"src\":\"a\",\"dst\":\"b\"}");
                try (Program job = Program.local(
                        folder,
                        client.reading("--state-dir state --queries " + id + " --answers kafka:" + client.prefix
                                + "answers"))) {
                    assertThat(client.answerTo(id).get("connected").asBoolean()).isTrue();
                    job.terminate().assertEnds(0);
                }
            }
        }
    }

    @Test
    @Tag("slow")
    void aTableThatMissedAnErasureGetsAWarningWhoseRemedyMendsIt() throws Exception {
        try (Client client = new Client()) {
            String options = "--deletions --state-dir state";
            String without = client.reading(options + " --queries kafka:" + client.prefix + "queries --answers kafka:"
                    + client.prefix + "answers");
            String warning = "no tombstone";
            client.write(0, "a,b");
            client.write(0, "b,c");
            for (int run = 0; run < 2; run++) {
                try (Program job = Program.local(folder, client.assigning(options))) {
                    client.assertConnected("a,c", true);
                    client.awaitTable(Map.of("a", "a", "b", "a", "c", "a"));
                    assertThat(job.terminate().assertEnds(0).err()).doesNotContain(warning);
                }
            }
            client.write(0, "{\"op\":\"erase\",\"vertex\":\"a\"}");
            try (Program job = Program.local(folder, without)) {
                client.assertConnected("a,c", false);
                job.terminate().assertEnds(0);
            }
            try (Program job = Program.local(folder, client.assigning(options))) {
                client.awaitTable(Map.of("a", "a", "b", "b", "c", "b"));
                assertThat(job.terminate().assertEnds(0).err())
                        .containsOnlyOnce(warning)
                        .contains("resume once without assignments, and then with an empty target");
            }
            try (Program job = Program.local(folder, without)) {
                client.assertConnected("b,c", true);
                job.terminate().assertEnds(0);
            }
            try (Program job = Program.local(folder, without + " --assignments table.jsonl")) {
                client.assertConnected("b,c", true);
                job.terminate().assertEnds(0);
            }
            assertThat(Files.readAllLines(folder.resolve("table.jsonl")))
                    .containsExactlyInAnyOrder(
                            "{\"vertex\":\"b\",\"component\":\"b\"}", "{\"vertex\":\"c\",\"component\":\"b\"}");
        }
    }

    @Test
    @Tag("slow")
    void edgesLostToRetentionFailTheRunUnlessItMayGoOn() throws Exception {
        try (Client client = new Client()) {
            String command = client.command("--state-dir state");
            try (Program job = Program.local(folder, command)) {
                client.assertConnected("a,b", false);
                job.terminate().assertEnds(0);
            }
            client.write(2, "a,b");
            Kafka.BROKER
                    .admin()
                    .deleteRecords(
                            Map.of(new TopicPartition(client.prefix + "edges", 2), RecordsToDelete.beforeOffset(1)))
                    .all()
                    .get();
            Program.local(folder, command).assertFails(1, "edges/2: offsets 0 to 0 were deleted", "--skip-lost-edges");
            try (Program job = Program.local(folder, command + " --skip-lost-edges --block-id null")) {
                client.assertConnected("a,b", false);
                assertThat(job.err()).contains("undoes none of its joins");
            }
            Kafka.BROKER
                    .admin()
                    .deleteTopics(List.of(client.prefix + "edges"))
                    .all()
                    .get();
            Kafka.BROKER.createTopic(client.prefix + "edges", 3);
            Program.local(folder, command).assertFails(2, "topic id");
        }
    }

    @Test
    @Tag("slow")
    void aKilledBoundedRunFinishesAndWritesEachLineOnce() throws Exception {
        try (Client client = new Client();
                KafkaProducer<String, String> open =
                        Kafka.BROKER.producer(Map.of("transactional.id", "holds-the-end"))) {
            client.write(0, "a,b");
            client.write(1, "b,c");
            open.initTransactions();
            open.beginTransaction();
            open.send(client.edge(1, "c,d")).get();
            String command = client.reading(
                    "--bounded --merges merges.jsonl --components out.csv --state-dir state --checkpoint-interval 200ms");
            try (Program job = Program.local(folder, command)) {
                Program.awaitCheckpoint(folder.resolve("state"));
            }
            assertThat(folder.resolve("out.csv")).doesNotExist();
            open.commitTransaction();
            assertThat(Program.local(folder, command + " --parallelism 2")
                            .assertEnds(0)
                            .err())
                    .contains("Resuming from");
            assertThat(Files.readAllLines(folder.resolve("out.csv")))
                    .containsExactlyInAnyOrder("vertex,component,size", "a,a,4", "b,a,4", "c,a,4", "d,a,4");
            assertThat(Files.readAllLines(folder.resolve("merges.jsonl"))).hasSize(3);
        }
    }

    @Test
    @Tag("slow")
    void aGraphThatOutgrowsTheHeapSaysSoAndADamagedCheckpointIsRefused() throws Exception {
        try (Client client = new Client()) {
            String command = client.reading("--queries kafka:" + client.prefix + "queries --answers kafka:"
                    + client.prefix + "answers --ids int64 --state-dir state --checkpoint-interval 500ms");
            Program small = Program.local(folder, command, "-Xmx160m");
            client.write(0, "0,1");
            Program.awaitCheckpoint(folder.resolve("state"));
            for (int record = 0; record < 400; record++) {
                client.producer.send(client.edge(
                        0,
                        IntStream.range(10_000 * record, 10_000 * record + 10_000)
                                .mapToObj(i -> 2 * i + "," + (2 * i + 1))
                                .collect(Collectors.joining("\n"))));
            }
            client.producer.flush();
            small.assertFails(1, " vertices", "-Xmx");

            try (Program large = Program.local(folder, command, "-Xmx1500m")) {
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}")))
                        .containsExactly(8_000_000L, 4_000_001L, 4_000_000L, 2L);
                assertThat(large.terminate().assertEnds(0).err()).contains("Resuming from");
            }
            Path pages = largestFile(folder.resolve("state"));
            try (FileChannel file = FileChannel.open(pages, StandardOpenOption.WRITE)) {
                file.write(ByteBuffer.wrap("damage".getBytes(UTF_8)), file.size() / 2);
            }
            Program.local(folder, command, "-Xmx1500m").assertFails(2, "damaged");
            Files.delete(pages);
            Program.local(folder, command)
                    .assertFails(2, "missing", pages.getFileName().toString());
        }
    }

    private static Path largestFile(Path directory) throws IOException {
        try (Stream<Path> files = Files.find(
                directory,
                3,
                (file, attributes) ->
                        attributes.isRegularFile() && file.toString().contains("savepoint-"))) {
            return files.max(Comparator.comparingLong(file -> file.toFile().length()))
                    .orElseThrow();
        }
    }
}
