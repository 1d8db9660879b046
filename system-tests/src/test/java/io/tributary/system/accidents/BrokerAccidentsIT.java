package io.tributary.system.accidents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.RestApi;
import io.tributary.system.rig.StrictBroker;
import io.tributary.system.rig.Workload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A local run, and a broker that goes away, loses data, forgets or refuses. */
@Tag("slow")
class BrokerAccidentsIT {
    @TempDir
    static Path brokerFolder;

    private static StrictBroker strict;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        strict = new StrictBroker(brokerFolder, Duration.ofSeconds(25));
    }

    @AfterAll
    static void stop() {
        strict.close();
    }

    @ParameterizedTest
    @CsvSource({"false,3", "true,3", "true,1"})
    void aPartitionThatIsCutBackAndGrowsAgainIsNamedBeforeAnyAnswer(boolean running, int newRecords) throws Throwable {
        try (Client client = new Client(strict.broker)) {
            String topic = client.prefix + "edges";
            String command = client.command("--state-dir state");
            Program job = Program.local(folder, command);
            client.write(0, "a,b");
            long kept = Files.size(strict.log(topic));
            client.write(0, "b,c");
            client.assertConnected("a,c", true);
            Executable accident = () -> {
                strict.cutBack(topic, kept);
                try (KafkaProducer<String, String> fresh = strict.broker.producer(Map.of())) {
                    for (int i = 0; i < newRecords; i++) {
                        assertThat(fresh.send(client.edge(0, "x,y" + i)).get().offset())
                                .isEqualTo(1 + i);
                    }
                }
                client.sendInOrder("x,y0");
            };
            if (running) {
                job.pauseFor(accident);
            } else {
                // After a reconnect, one reply has records of one partition and nothing of the other.
                job.pauseFor(() -> {
                    strict.broker.stop();
                    strict.broker.restart();
                    client.write(1, "m,n");
                });
                client.read("merges", all -> all.size() == 3);
                job.terminate().assertEnds(0);
                accident.execute();
                job = Program.local(folder, command);
            }
            job.assertFails(1, topic + "/0 no longer has all that was read", "truncated");
            assertThat(client.readToEnd("answers")).hasSize(1);
        }
    }

    @Test
    void outputWhoseTransactionTimedOutIsNamedAndSoIsOutputThatTheBrokerForgot() throws Exception {
        Files.writeString(folder.resolve("short.properties"), "transaction.timeout.ms=8000");
        RestApi flink = new RestApi(JavaProcess.freePort());
        try (Client client = new Client(strict.broker)) {
            String command =
                    client.command("--exactly-once --kafka-config short.properties -Drest.bind-port=" + flink.port());
            try (Program killed = Program.local(folder, command + " -Dexecution.checkpointing.min-pause=1h")) {
                client.write(0, "a,b");
                await().atMost(Client.PATIENCE).until(client::openTransactions, count -> count == 1);
                flink.savepoint(folder.resolve("saved"));
            }
            String id = client.transactions().stream()
                    .filter(listing -> listing.state() == TransactionState.ONGOING)
                    .findFirst()
                    .orElseThrow()
                    .transactionalId();
            client.expire("edges", 0);
            String resume =
                    command + " -Dexecution.state-recovery.path=" + Program.savepointIn(folder.resolve("saved"));

            await().atMost(Client.PATIENCE).until(client::openTransactions, count -> count == 0);
            try (Program job = Program.local(folder, resume)) {
                client.assertConnected("a,b", true);
                assertThat(job.err())
                        .contains(
                                "merges is lost",
                                id,
                                "offsets 0 to 0 of kafka:" + client.prefix + "merges/",
                                "timed out");
                flink.awaitMetrics("lostTransactions");
            }

            await().atMost(Client.PATIENCE)
                    .until(() -> client.transactions().stream()
                            .noneMatch(listing -> listing.transactionalId().equals(id)));
            try (Program job = Program.local(folder, resume)) {
                client.assertConnected("b,a", true);
                assertThat(job.err()).contains("merges may be lost", id, "forgotten");
            }
        }
    }

    @Test
    void aRunThatWasKilledUnderLoadComesBackAfterTheBrokerHasForgottenItsIds() throws Exception {
        Files.writeString(folder.resolve("short.properties"), "transaction.timeout.ms=8000");
        try (Client client = new Client(strict.broker)) {
            String command = client.command(
                    "--paths --exactly-once --kafka-config short.properties --state-dir state --checkpoint-interval 300ms");
            client.write(0, "a,b");
            try (Workload load = new Workload(client, false, 9);
                    Program killed = Program.local(folder, command)) {
                load.awaitAnswers();
                Program.awaitCheckpoint(folder.resolve("state"));
            }
            await().atMost(Client.PATIENCE).until(() -> client.transactions().isEmpty());
            try (Program job = Program.local(folder, command)) {
                client.assertConnected("a,b", true);
                assertThat(job.err()).contains("Resuming from", "may be lost");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--exactly-once"})
    void anOutageOutlastsSeveralCheckpointTimeouts(String options) throws Throwable {
        RestApi flink = new RestApi(JavaProcess.freePort());
        try (Client client = new Client(strict.broker);
                Workload load = new Workload(client, false, 11);
                Program job = Program.local(
                        folder,
                        client.command(
                                "--paths --state-dir state --checkpoint-interval 1s -Dexecution.checkpointing.timeout=4s -Dtask.cancellation.timeout=15s -Dtask.cancellation.interval=3s -Drest.bind-port="
                                        + flink.port() + " " + options))) {
            load.awaitAnswers();
            strict.broker.stop();
            try {
                await().during(Duration.ofSeconds(30))
                        .atMost(Client.PATIENCE)
                        .until(() ->
                                !flink.get(flink.job()).get("state").asText().equals("FAILED"));
            } finally {
                strict.broker.restart();
            }
            load.awaitAnswers();
            load.verify(!options.isEmpty());
            assertThat(job.err()).contains("Waiting: cannot reach a broker");
        }
    }

    @Test
    void eachMissingPermissionIsNamed() throws Exception {
        try (Client client = new Client(strict.broker)) {
            String command = strict.asAda(folder, client.command("--paths"));
            Program.local(folder, command).assertFails(1, client.prefix + "edges; grant Read and Describe");
            strict.grant(AclOperation.DESCRIBE, ResourceType.TOPIC, client.prefix);
            Program.local(folder, command).assertFails(1, "grant Read and Describe");
            strict.grant(AclOperation.READ, ResourceType.TOPIC, client.prefix);
            strict.grant(AclOperation.WRITE, ResourceType.TOPIC, client.prefix + "rejects");
            client.write(0, "a,b");
            Program.local(folder, command).assertFails(1, client.prefix + "merges; grant Write and Describe");
            strict.grant(AclOperation.WRITE, ResourceType.TOPIC, client.prefix);
            Program.local(folder, command + " --exactly-once").assertFails(1, "transactional ids");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--exactly-once"})
    void anAnswerThatIsTooLargeBecomesAnErrorWhereTheLimitMayNotBeRead(String options) throws Exception {
        try (Client client = new Client(strict.broker)) {
            strict.grant(AclOperation.READ, ResourceType.TOPIC, client.prefix);
            strict.grant(AclOperation.WRITE, ResourceType.TOPIC, client.prefix);
            strict.grant(AclOperation.WRITE, ResourceType.TRANSACTIONAL_ID, "tributary-" + client.prefix);
            TopicOutputIT.assertLongPathIsRefused(
                    client, folder, strict.asAda(folder, client.command("--paths " + options)));
        }
    }

    @Test
    void aTargetThatIsDeletedFailsTheJob() throws Exception {
        try (Client client = new Client(strict.broker);
                Program job = Program.local(folder, client.command("--state-dir state"))) {
            client.assertConnected("a,a", true);
            strict.broker
                    .admin()
                    .deleteTopics(List.of(client.prefix + "merges"))
                    .all()
                    .get();
            client.write(0, "a,b");
            job.assertFails(2, "the topic " + client.prefix + "merges does not exist");
        }
    }
}
