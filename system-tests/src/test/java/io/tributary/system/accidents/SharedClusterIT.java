package io.tributary.system.accidents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.ProcessCluster;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.StrictBroker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A session cluster as other teams have set it up: RocksDB by default, and other versions of Flink's Kafka connector and
 * Kafka's clients in {@code lib/}.
 */
@Tag("slow")
class SharedClusterIT {
    private static final String SETTINGS = """
            jobmanager.memory.process.size: 1g
            taskmanager.memory.process.size: 2g
            taskmanager.memory.managed.size: 0m
            taskmanager.numberOfTaskSlots: 2
            state.backend.type: rocksdb
            task.cancellation.interval: 3s
            task.cancellation.timeout: 15s
            """;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    static Path folder;

    private static StrictBroker strict;
    private static ProcessCluster cluster;

    @BeforeAll
    static void start() throws Exception {
        strict = new StrictBroker(folder.resolve("broker"), Duration.ofDays(1));
        try (Stream<Path> lib = Files.list(Kafka.ROOT.resolve("system-tests/target/lib"))) {
            cluster = new ProcessCluster(folder, SETTINGS, lib.sorted().toList()).startSession(1);
        }
    }

    @AfterAll
    static void stop() {
        cluster.close();
        strict.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rocksdb", "forst"})
    void theJobRunsAndRestoresThereWithALoginModule(String backend) throws Exception {
        try (Client client = new Client(strict.broker)) {
            strict.grant(AclOperation.ALL, ResourceType.TOPIC, client.prefix);
            strict.grant(AclOperation.WRITE, ResourceType.TRANSACTIONAL_ID, "tributary-" + client.prefix);
            String arguments =
                    strict.asAda(folder, client.command("--exactly-once --state-dir " + folder.resolve(backend)));
            String options = "-Dstate.backend.type=" + backend;
            client.write(0, "a,b");
            String job = cluster.submit(options, arguments);
            client.assertConnected("a,b", true);
            String savepoint = cluster.stop(job);
            client.expire("edges", 0);
            job = cluster.submit(options + " --parallelism 2 --fromSavepoint " + savepoint, arguments);
            client.assertConnected("b,a", true);
            assertThat(cluster.failures(job)).isEmpty();
            cluster.flink("cancel " + job);
        }
    }

    @Test
    void aSavepointOfATopicThatWasMadeAnewIsRefused() throws Exception {
        try (Client client = new Client()) {
            String arguments = client.command("--state-dir " + folder.resolve("anew"));
            client.write(0, "a,b");
            String job = cluster.submit("", arguments);
            client.assertConnected("a,b", true);
            String savepoint = cluster.stop(job);
            client.makeAnew("edges", List.of("x,y", "y,z"));
            client.sendInOrder("x,y");
            try (Program again = cluster.startFlink(
                    "run --detached --fromSavepoint " + savepoint + " " + ProcessCluster.JAR + " " + arguments)) {
                assertThat(again.assertEnds(1).err()).contains("does not fit this run", client.edgeTopicId());
            }
            assertThat(cluster.rest("overview").get("jobs-running").asInt()).isZero();
            assertThat(client.readToEnd("answers")).hasSize(1);
        }
    }

    @Test
    void aSecondJobIsKeptOutOfAStateDirectory() throws Exception {
        try (Client client = new Client(strict.broker)) {
            Path state = folder.resolve("shared");
            String arguments = client.command("--checkpoint-interval 1h --state-dir " + state);
            String job = cluster.submit("", arguments);
            client.assertConnected("b,b", true);
            try (Program second = cluster.startFlink("run --detached " + ProcessCluster.JAR + " " + arguments)) {
                assertThat(second.assertEnds(1).err()).contains("in use by another process or job");
            }
            Program.local(folder, arguments).assertFails(2, "in use");
            assertThat(state.resolve("run-2")).doesNotExist();

            // A client that finds no lock, as when two start at once, leaves the refusal to the JobManager.
            Files.delete(state.resolve("lock"));
            String late = cluster.submit("", arguments);
            cluster.awaitState(late, "FAILED");
            assertThat(cluster.failures(late)).singleElement().asString().contains("in use by another process or job");
            assertThat(cluster.failures(job)).isEmpty();
            client.assertConnected("a,a", true);
            cluster.flink("cancel " + job);
        }
    }

    @Test
    void aTargetThatMayNotBeWrittenFailsTheJobOnce() throws Exception {
        try (Client client = new Client(strict.broker)) {
            strict.grant(AclOperation.READ, ResourceType.TOPIC, client.prefix);
            strict.grant(AclOperation.WRITE, ResourceType.TOPIC, client.prefix + "rejects");
            client.send("a,b");
            String job =
                    cluster.submit("", strict.asAda(folder, client.command("--state-dir " + folder.resolve("denied"))));
            cluster.awaitState(job, "FAILED");
            assertThat(cluster.failures(job))
                    .singleElement()
                    .asString()
                    .contains(client.prefix + "answers; grant Write");
        }
    }

    /** The file keeps output coming, so the writer is sure to be blocked when the cancel comes. */
    @ParameterizedTest
    @ValueSource(strings = {"", "--exactly-once"})
    void aCancelDuringAnOutageEndsInTimeAndSparesTheTaskManager(String options) throws Exception {
        Path edges = Files.createTempFile(folder, "edges", ".csv");
        Files.write(
                edges,
                IntStream.range(0, 3_000_000).mapToObj(i -> i + "," + (i + 1)).toList());
        try (Client client = new Client(strict.broker)) {
            String job = cluster.submit(
                    "",
                    "run --bootstrap-servers " + strict.broker.servers() + " --edges " + edges + " --merges kafka:"
                            + client.prefix + "merges --ids int64 --state-dir " + edges + ".state " + options);
            await().atMost(Client.PATIENCE).until(() -> Files.size(strict.log(client.prefix + "merges")) > 0);
            strict.broker.stop();
            try {
                cluster.flink("cancel " + job);
                cluster.awaitState(job, "CANCELED");
            } finally {
                strict.broker.restart();
            }
            JavaProcess taskManager = cluster.taskManagers.get(0);
            assertThat(taskManager.log()).doesNotContain("did not exit gracefully");
            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> assertThat(cluster.inspect(taskManager, "Thread.print"))
                            .contains("flink-pekko")
                            .doesNotContain("tributary-", "kafka-"));
        }
    }
}
