package io.tributary.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.ProcessCluster;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.Release;
import io.tributary.testing.DenseOracle;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One graph over several shards, on a real broker: in one process, and on a cluster whose heaps are too small for it. */
@Tag("slow")
class ShardsIT {
    private static final int VERTICES = 7_000_000;
    private static final int STAGES = 4;
    private static final int HEAP_MEBIBYTES = 200;
    private static final String CLUSTER = """
            taskmanager.numberOfTaskSlots: 1
            taskmanager.memory.process.size: 1200m
            jobmanager.memory.process.size: 1g
            heartbeat.interval: 1s
            restart-strategy.type: fixed-delay
            restart-strategy.fixed-delay.attempts: 10
            """;

    @TempDir
    Path folder;

    @Test
    void aFullChainFailsByNameAndGoesOnWithMoreShardsButNotWithFewer() throws Exception {
        try (Client client = new Client()) {
            String command = client.command("--state-dir state --exactly-once --checkpoint-interval 300ms");
            try (Program job = Program.local(folder, command + " --parallelism 2")) {
                client.write(0, "e,f\nc,d");
                client.assertConnected("c,d", true);
                job.terminate().assertEnds(0);
            }
            command += " --shard-size 4 --shards ";
            try (Program job = Program.local(folder, command + 2)) {
                client.write(1, "f,b\nd,null");
                client.assertConnected("e,b", true);
                job.awaitErr("2 shards is 100% full");
                job.awaitErr("\"null\" looks like a placeholder");
                client.write(2, "c,a\nb,d");
                job.assertFails(1, "the last shard is full at 4 vertices", "--shards");
            }
            Program.local(folder, command + 1).assertFails(2, "2 shards in use", "--shards 2");
            try (Program job = Program.local(folder, command + 6)) {
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(7L, 6L, 1L, 7L);
                assertThat(client.ask("{\"op\":\"members\",\"vertex\":\"a\"}")
                                .get("error")
                                .asText())
                        .contains("--shards");
                job.terminate().assertEnds(0);
            }
            String savepoint = " -Dexecution.state-recovery.path=" + Program.savepointIn(folder.resolve("state"));
            try (Program job = Program.local(folder, command + 3 + savepoint)) {
                assertThat(client.ask("{\"vertex\":\"e\"}").get("component").asText())
                        .isEqualTo("a");
                job.terminate().assertEnds(0);
            }
            assertThat(client.readToEnd("merges"))
                    .map(merge -> merge.get("from").asText())
                    .containsExactlyInAnyOrder("b", "c", "d", "e", "f", "null");
        }
    }

    @Test
    void theReleasesGraphBecomesTheFirstShard() throws Exception {
        try (Client client = new Client()) {
            String command = client.command("--state-dir state");
            try (Program release =
                    Program.released(new Release("9d0f74b"), folder, command + " --paths --parallelism 2")) {
                client.write(0, "b,c\nc,d\nx,y");
                client.assertConnected("b,d", true);
                release.terminate().assertEnds(0);
            }
            try (Program job = Program.local(folder, command + " --shards 2 --shard-size 4")) {
                client.write(1, "a,d\ny,c");
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(6L, 5L, 1L, 6L);
                job.awaitErr("The chain of 2 shards is");
            }
        }
    }

    @Test
    void fourTaskManagersHoldTwiceWhatOneCannotAndSurviveKills() throws Exception {
        int[] ends = edges();
        try (Client client = new Client();
                ProcessCluster cluster = new ProcessCluster(folder, CLUSTER, List.of())
                        .withHeap(HEAP_MEBIBYTES)
                        .startSession(4)) {
            String command = client.reading(
                    "--ids int64 --threads 1 --checkpoint-interval 3s --queries kafka:%1$squeries --answers kafka:%1$sanswers --state-dir "
                            .formatted(client.prefix));
            write(client, ends, 0);
            write(client, ends, 1);
            String whole = cluster.submit("", command + folder.resolve("whole"));
            cluster.awaitState(whole, "FAILED");
            assertThat(cluster.failures(whole))
                    .singleElement()
                    .asString()
                    .contains("the graph outgrew the heap", "--shards");

            String job = cluster.submit("", command + folder.resolve("state") + " --shards 4");
            check(client, ends, 1);
            Set<JavaProcess> hosts = new HashSet<>();
            for (String task : List.of("connectivity", "shard-2", "shard-3", "shard-4")) {
                hosts.add(cluster.hostOf(job, task));
            }
            assertThat(hosts).hasSize(4);
            for (int stage = 2; stage < STAGES; stage++) {
                Program.awaitCheckpoint(folder.resolve("state"));
                int open = (int) cluster.logs()
                                .lines()
                                .filter(line -> line.contains("of 4 is sealed"))
                                .map(line -> line.replaceAll(".*Shard (\\d).*", "$1"))
                                .distinct()
                                .count()
                        + 1;
                assertThat(open).isGreaterThan(1);
                JavaProcess victim = cluster.hostOf(job, stage == 2 ? "connectivity" : "shard-" + open);
                write(client, ends, stage);
                victim.close();
                cluster.addTaskManager();
                check(client, ends, stage);
            }
            assertThat(cluster.rest("jobs/" + job + "/checkpoints")
                            .at("/counts/restored")
                            .asInt())
                    .isGreaterThanOrEqualTo(2);
            assertThat(cluster.logs()).contains("Shard 3 of 4 is sealed", "The chain of 4 shards is 8");
        }
    }

    /** An edge for each vertex in turn: most within groups of five, and some to any earlier vertex. */
    private static int[] edges() {
        Random random = new Random(16);
        int[] ends = new int[2 * VERTICES];
        for (int vertex = 0; vertex < VERTICES; vertex++) {
            ends[2 * vertex] = vertex;
            ends[2 * vertex + 1] =
                    vertex % 5 != 0 ? vertex - 1 : random.nextInt(4) == 0 ? random.nextInt(vertex + 1) : vertex;
        }
        return ends;
    }

    private static void write(Client client, int[] ends, int stage) {
        for (int first = VERTICES / STAGES * stage; first < VERTICES / STAGES * (stage + 1); first += 1000) {
            client.producer.send(client.edge(
                    0,
                    IntStream.range(first, first + 1000)
                            .mapToObj(edge -> ends[2 * edge] + "," + ends[2 * edge + 1])
                            .collect(Collectors.joining("\n"))));
        }
        client.producer.flush();
    }

    private static void check(Client client, int[] ends, int stage) {
        int count = VERTICES / STAGES * (stage + 1);
        DenseOracle oracle = new DenseOracle(count, ends, count);
        Map<String, Integer> asked = new HashMap<>();
        new Random(stage)
                .ints(1000, 0, count)
                .forEach(vertex -> asked.put(client.send("{\"vertex\":" + vertex + "}"), vertex));
        assertThat(Client.counts(client.ask("{\"op\":\"stats\"}")))
                .containsExactly((long) count, (long) count, (long) oracle.components, (long) oracle.largest);
        List<JsonNode> answers = client.read(
                "answers",
                all -> all.stream()
                        .map(answer -> answer.get("id").asText())
                        .collect(Collectors.toSet())
                        .containsAll(asked.keySet()));
        for (JsonNode answer : answers) {
            Integer vertex = asked.get(answer.get("id").asText());
            if (vertex != null) {
                assertThat(List.of(
                                answer.get("component").asInt(),
                                answer.get("size").asInt(),
                                answer.get("complete").asBoolean()))
                        .isEqualTo(List.of(oracle.labels[vertex], oracle.sizes[vertex], true));
            }
        }
    }
}
