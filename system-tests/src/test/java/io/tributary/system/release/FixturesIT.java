package io.tributary.system.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Resumes from the state that releases wrote. Each test fills the topics as they were, and deletes the records that
 * were read, so that only the saved state knows them. A new format version gets its own fixtures by new names below.
 */
class FixturesIT {
    @TempDir
    Path folder;

    /** Each has the graph, its paths and a finished file; under event time also history, a held edge and a waiting query. */
    @ParameterizedTest
    @CsvSource({
        "v1-text,false,STATE_DIR",
        "v1-text,false,SAVEPOINT_PATH",
        "v1-int64-event-time,true,STATE_DIR",
        "v1-int64-event-time,true,SAVEPOINT_PATH",
        "v1-int64-event-time-killed,true,STATE_DIR"
    })
    @Tag("slow")
    void pathsAndEventTime(Fixture fixture, boolean timed, Fixture.Way way) throws Exception {
        Files.writeString(folder.resolve("history.csv"), "src,dst,time\n1,2,10\n7,8,15\n");
        try (Client client = Client.afresh(fixture.name() + "-")) {
            String command = client.command(
                    "--edges history.csv --paths " + (timed ? "--ids int64 " + Workload.EVENT_TIME : ""));
            client.write(0, edge(2, 3, 20));
            client.write(1, edge(3, 4, 1000));
            String waiting = client.sendInOrder(timed ? "{\"src\":1,\"dst\":4,\"at\":2000}" : "1,4");
            String answered = client.sendInOrder(timed ? "{\"src\":1,\"dst\":3,\"at\":500}" : "1,3");
            Program release = fixture.startIfAbsent(folder, command);
            if (release != null) {
                client.answerTo(answered);
                fixture.keep(release, folder);
            }
            expireWhatWasRead(client);

            try (Program job =
                    Program.local(folder, command + fixture.install(folder, client, way) + " --parallelism 3")) {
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

    @ParameterizedTest
    @CsvSource({"v1-exactly-once,STATE_DIR", "v1-exactly-once,SAVEPOINT_PATH", "v1-exactly-once-killed,STATE_DIR"})
    void exactlyOnceAndAWaitingQuery(Fixture fixture, Fixture.Way way) throws Exception {
        try (Client client = Client.afresh(fixture.name() + "-")) {
            String command = client.command("--exactly-once");
            Callable<Integer> answers = () -> client.readToEnd("answers").size();
            String waiting = leaveAQueryWaiting(fixture, folder, client, command, answers);
            int before = answers.call();

            try (Program job =
                    Program.local(folder, command + " --queries asked.csv" + fixture.install(folder, client, way))) {
                assertThat(client.answerTo(waiting).toString()).contains("\"connected\":true", "\"complete\":true");
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(4L, 3L, 1L, 4L);
                job.terminate().assertEnds(0);
            }
            assertThat(answers.call()).isEqualTo(before + 2);
            assertThat(client.readToEnd("merges"))
                    .filteredOn(merge -> merge.get("from").asText().equals("4"))
                    .hasSize(1);
        }
    }

    /** The state names these files by the absolute paths that they had elsewhere. */
    @ParameterizedTest
    @CsvSource({
        "v1-files,STATE_DIR",
        "v1-files,SAVEPOINT_PATH",
        "v1-files-killed,STATE_DIR",
        "v2-files-killed,STATE_DIR"
    })
    @Tag("slow")
    void fileOutputsAndAWaitingQuery(Fixture fixture, Fixture.Way way) throws Exception {
        Path answers = folder.resolve("state/answers.jsonl");
        try (Client client = Client.afresh(fixture.name() + "-")) {
            String command = client.reading("--queries kafka:" + client.prefix
                    + "queries --answers state/answers.jsonl --merges state/merges.jsonl");
            String waiting = leaveAQueryWaiting(
                    fixture, folder, client, command, () -> lines(answers).size());

            try (Program job =
                    Program.local(folder, command + " --queries asked.csv" + fixture.install(folder, client, way))) {
                await().atMost(Client.PATIENCE).until(() -> lines(answers).size() == 4);
                job.terminate().assertEnds(0);
            }
            assertThat(lines(answers))
                    .hasSize(4)
                    .last()
                    .asString()
                    .contains(waiting, "\"connected\":true", "\"complete\":true");
            assertThat(lines(folder.resolve("state/merges.jsonl")))
                    .map(line -> Client.parse(line).get("from").asText())
                    .containsExactlyInAnyOrder("2", "3", "4");
        }
    }

    @Test
    void aSavepointWithoutTopicIdsIsHeldToTheOneInItsRunProperties() throws Exception {
        Fixture fixture = new Fixture("v1-exactly-once");
        try (Client client = Client.afresh(fixture.name() + "-")) {
            String command =
                    client.command("--exactly-once" + fixture.install(folder, client, Fixture.Way.SAVEPOINT_PATH));
            client.makeAnew("edges", List.of("5,6", "6,7"));
            Program.local(folder, command).assertFails(2, "topic id");
        }
    }

    @Test
    void version1HasNoEdgesToDeleteAndItsAssignmentsStartWithEveryVertex() throws Exception {
        Fixture fixture = new Fixture("v1-exactly-once");
        try (Client client = Client.afresh(fixture.name() + "-")) {
            leaveAQueryWaiting(fixture, folder, client, "", null);
            String command =
                    client.assigning("--queries asked.csv" + fixture.install(folder, client, Fixture.Way.STATE_DIR));
            Program.local(folder, command + " --deletions")
                    .assertFails(2, "kept no edges", "rebuilt", "empty --state-dir");
            try (Program job = Program.local(folder, command)) {
                client.awaitTable(Map.of("1", "1", "2", "1", "3", "1", "4", "1"));
            }
        }
    }

    /** It has a finished file, keys, a window, a block, and transactions. */
    @ParameterizedTest
    @CsvSource({"v2-changing,STATE_DIR", "v2-changing,SAVEPOINT_PATH", "v2-changing-killed,STATE_DIR"})
    void aChangingGraph(Fixture fixture, Fixture.Way way) throws Exception {
        Files.writeString(folder.resolve("history.csv"), "row,src,dst,time\nr1,1,2,100\nr2,7,8,1000\n");
        try (Client client = Client.afresh(fixture.name() + "-")) {
            String command = client.assigning("--edges history.csv --edge-key row --window 1s");
            client.write(0, row("r3", 2, 3, 900));
            client.write(1, "{\"op\":\"block\",\"vertex\":9}");
            Program release = fixture.startIfAbsent(folder, command);
            if (release != null) {
                client.awaitTable(Map.of("1", "1", "2", "1", "3", "1", "7", "7", "8", "7"));
                fixture.keep(release, folder);
            }
            expireWhatWasRead(client);
            try (Program job = Program.local(folder, command + fixture.install(folder, client, way))) {
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(5L, 3L, 2L, 3L);
                client.write(2, row("r2", 3, 4, 1500) + "\n" + row("r4", 4, 9, 1500));
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(3L, 2L, 1L, 3L);
                client.awaitTable(Map.of("2", "2", "3", "2", "4", "2"));
            }
        }
    }

    /** It has ranked types, a folded one, and a limit that has refused an edge. */
    @ParameterizedTest
    @CsvSource({"v2-identities,STATE_DIR", "v2-identities,SAVEPOINT_PATH"})
    void identities(Fixture fixture, Fixture.Way way) throws Exception {
        try (Client client = Client.afresh(fixture.name() + "-")) {
            String command = client.command("--link user,email --lower-case email --limit user=1");
            client.write(0, event("ann", "Desk@x") + "\n" + event("ben", "desk@x"));
            client.write(1, event("cy", "cy@x"));
            keepOnceCounted(fixture, client, command, List.of(5L, 2L, 3L, 2L));
            try (Program job = Program.local(folder, command + fixture.install(folder, client, way))) {
                client.write(2, event("cy", "DESK@x") + "\n" + event("ann", "ann@x"));
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(6L, 3L, 3L, 3L);
                assertThat(client.ask("{\"vertex\":\"email:DESK@x\"}").toString())
                        .contains("\"component\":\"user:ann\"", "\"types\":{\"user\":1,\"email\":2}");
            }
        }
    }

    /** It has keys that hold several pairs, a window, a block, and a limit that has refused an edge. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource("v2-keyed-events,STATE_DIR")
    void eventsThatChange(Fixture fixture, Fixture.Way way) throws Exception {
        String row = "{\"row\":\"%s\",\"user\":\"%s\",\"device\":[%s],\"time\":%d}";
        try (Client client = Client.afresh(fixture.name() + "-")) {
            String command = client.assigning("--link user,device --limit user=1 --edge-key row --window 1s");
            client.write(0, row.formatted("r1", "ann", "1,2", 100));
            client.write(0, row.formatted("r2", "ben", "3,4,5", 900));
            client.write(0, row.formatted("r3", "cy", "6,5", 900));
            client.write(0, "{\"op\":\"block\",\"vertex\":\"device:9\"}");
            keepOnceCounted(fixture, client, command, List.of(9L, 6L, 3L, 4L));
            try (Program job = Program.local(folder, command + fixture.install(folder, client, way))) {
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(9L, 6L, 3L, 4L);
                // The first row leaves the window, and the second is replaced by one with a blocked and a refused
                // device.
                client.write(2, row.formatted("r2", "dan", "3,9,6", 1500));
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(5L, 2L, 3L, 2L);
                client.write(2, row.formatted("r3", "eve", "6", 1500));
                client.awaitTable(Map.of(
                        "user:dan",
                        "user:dan",
                        "device:3",
                        "user:dan",
                        "user:eve",
                        "user:eve",
                        "device:6",
                        "user:eve"));
            }
        }
    }

    /**
     * A star got another id, and the run was stopped while a slow producer was sending the news. The file {@code unsent} has a
     * bit for each vertex whose new assignment was not committed.
     */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource("v2-unsent,STATE_DIR")
    void unsentAssignmentsGoOutAndNoOthers(Fixture fixture, Fixture.Way way) throws Exception {
        int vertices = 20_000;
        Path unsentFile = folder.resolve("state/unsent");
        Files.writeString(folder.resolve("slow.properties"), "batch.size=2048\nbuffer.memory=2048\n");
        Files.write(
                folder.resolve("star.csv"),
                IntStream.range(2, vertices).mapToObj(leaf -> "1," + leaf).toList());
        String options = "--edges star.csv --ids int64 --exactly-once";
        try (Client client = Client.afresh(fixture.name() + "-");
                Program release =
                        fixture.startIfAbsent(folder, client.assigning(options + " --kafka-config slow.properties"))) {
            if (release != null) {
                client.read("assignments", all -> all.size() == vertices - 1);
                client.write(0, "0,1");
                await().atMost(Client.PATIENCE).until(client::openTransactions, count -> count > 0);
                release.terminate().assertEnds(0);
                BitSet unsent = new BitSet();
                unsent.set(0, vertices);
                client.readToEnd("assignments").stream()
                        .filter(sent -> sent.get("component").asInt() == 0)
                        .forEach(sent -> unsent.clear(sent.get("vertex").asInt()));
                Files.write(unsentFile, unsent.toByteArray());
                fixture.keep(folder);
            }
        }
        try (Client client = Client.afresh(fixture.name() + "-")) {
            client.write(0, "0,1");
            expireWhatWasRead(client);
            try (Program job =
                    Program.local(folder, client.assigning(options) + fixture.install(folder, client, way))) {
                BitSet unsent = BitSet.valueOf(Files.readAllBytes(unsentFile));
                assertThat(unsent.cardinality()).isBetween(1, vertices - 1);
                client.write(1, "0," + vertices);
                unsent.set(vertices);
                client.awaitTable(unsent.stream().boxed().collect(Collectors.toMap(String::valueOf, vertex -> "0")));
            }
        }
    }

    /** It has a sealed shard, a later one that holds some of that one's components, and an empty one. */
    @ParameterizedTest
    @CsvSource({"v2-shards,STATE_DIR", "v2-shards,SAVEPOINT_PATH", "v2-shards-killed,STATE_DIR"})
    void shards(Fixture fixture, Fixture.Way way) throws Exception {
        try (Client client = Client.afresh(fixture.name() + "-")) {
            String command = client.command("--shards 3 --shard-size 6");
            client.write(0, "b,c\nd,e\nf,g\nc,a");
            client.write(1, "e,h");
            keepOnceCounted(fixture, client, command, List.of(8L, 5L, 3L, 3L));
            try (Program job = Program.local(folder, command + fixture.install(folder, client, way))) {
                client.write(2, "h,b\ni,j\nj,g");
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(10L, 8L, 2L, 6L);
                assertThat(client.ask("{\"vertex\":\"d\"}").toString()).contains("\"component\":\"a\",\"size\":6");
            }
        }
    }

    private void keepOnceCounted(Fixture fixture, Client client, String command, List<Long> counts) throws Exception {
        String stats = client.sendInOrder("{\"op\":\"stats\"}");
        Program release = fixture.startIfAbsent(folder, command);
        if (release != null) {
            assertThat(Client.counts(client.answerTo(stats))).isEqualTo(counts);
            fixture.keep(release, folder);
        }
        expireWhatWasRead(client);
    }

    private static String event(String user, String email) {
        return "{\"user\":\"%s\",\"email\":\"%s\"}".formatted(user, email);
    }

    private static String row(String key, int src, int dst, int time) {
        return edge(src, dst, time).replace("{", "{\"row\":\"" + key + "\",");
    }

    /** Three queries are answered, one of them from a file, and a fourth waits for an edge in an open transaction. */
    private static String leaveAQueryWaiting(
            Fixture fixture, Path folder, Client client, String command, Callable<Integer> answers) throws Exception {
        Files.writeString(folder.resolve("asked.csv"), "1,2\n");
        client.write(0, "1,2");
        client.write(1, "2,3");
        client.sendInOrder("1,3");
        Program release = fixture.startIfAbsent(folder, command + " --queries asked.csv");
        if (release != null) {
            await().atMost(Client.PATIENCE).pollInSameThread().until(answers, count -> count == 2);
        }
        try (KafkaProducer<String, String> open = Kafka.transactional(fixture.name())) {
            open.beginTransaction();
            open.send(client.edge(2, "3,4")).get();
            String waiting = client.sendInOrder("1,4");
            client.sendInOrder("{\"op\":\"nonsense\"}"); // its answer shows that the query before it has been read
            if (release != null) {
                await().atMost(Client.PATIENCE).pollInSameThread().until(answers, count -> count == 3);
                fixture.keep(release, folder);
            }
            open.commitTransaction();
            expireWhatWasRead(client);
            return waiting;
        }
    }

    private static void expireWhatWasRead(Client client) throws Exception {
        client.expire("edges", 0);
        client.expire("edges", 1);
        client.expire("queries", 0);
    }

    private static List<String> lines(Path file) throws IOException {
        return Files.exists(file) ? Files.readAllLines(file) : List.of();
    }

    private static String edge(int src, int dst, int time) {
        return "{\"src\":%d,\"dst\":%d,\"time\":%d}".formatted(src, dst, time);
    }
}
