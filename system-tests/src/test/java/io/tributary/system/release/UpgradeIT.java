package io.tributary.system.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.ChangeLoad;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.Release;
import io.tributary.system.rig.RestApi;
import io.tributary.system.rig.Workload;
import io.tributary.testing.PublicApi;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.types.DataType;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two promises, tried on the releases themselves. */
@Tag("slow")
class UpgradeIT {
    /** Its transactions and its file sources' state differ from those of later releases. */
    private static final Release OF_FORMAT_1 = new Release("9d0f74b");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9d0f74b | PlainLibrary      | bob
            9d0f74b | IdentityStitching | cookie-42: [ben@example.org, cookie-42]
            9d0f74b | FraudRings        | on day 30: linked since day 9
            9d0f74b | WriteThenAsk      | connected true, complete true
            515b62c | PlainLibrary      | bob
            515b62c | IdentityStitching | userId:2 is [device:laptop, userId:2]
            515b62c | FraudRings        | on day 30: linked since day 9
            515b62c | WriteThenAsk      | connected true, complete true
            515b62c | ChangingLinks     | {ada=ada, ben=ben, card-1=ada, card-2=ben}
            """)
    void aProgramThatWasCompiledAgainstAReleaseRunsOnTheseJars(Release release, String program, String line)
            throws Exception {
        try (Program example = example(release, program)) {
            assertThat(example.assertEnds(0).out().lines()).contains(line);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = "515b62c")
    void soDoesOneThatUsesTheKafkaSources(Release release) throws Exception {
        try (Client client = new Client();
                Program job = example(
                        release,
                        "KafkaLogins",
                        Kafka.BROKER.servers(),
                        client.prefix + "edges",
                        client.prefix + "queries")) {
            client.producer
                    .send(new ProducerRecord<>(client.prefix + "edges", "ada", "laptop"))
                    .get();
            client.send("ada");
            await().atMost(Client.PATIENCE)
                    .untilAsserted(() -> assertThat(job.out().lines())
                            .as(job.err())
                            .containsExactly("ada is one of 2, complete true"));
        }
    }

    private Program example(Release release, String name, String... args) throws IOException {
        String classPath = release.file("examples/target/classes")
                + File.pathSeparator
                + Kafka.ROOT.resolve("flink-job/target/tributary-local.jar");
        return Program.java(folder, classPath, "io.tributary.examples." + name, args);
    }

    /** Whatever a {@code released-api.txt} lacks could be taken out unnoticed. */
    @ParameterizedTest
    @CsvSource({
        "9d0f74b,connectivity-core",
        "9d0f74b,flink-operator",
        "515b62c,connectivity-core",
        "515b62c,flink-operator",
        "515b62c,flink-kafka"
    })
    void theTextOfTheReleasedApiHoldsAllOfARelease(Release release, String module) throws Exception {
        URL[] jars = {
            release.file("flink-job/target/tributary-local.jar").toUri().toURL(),
            Table.class.getProtectionDomain().getCodeSource().getLocation(),
            StreamTableEnvironment.class.getProtectionDomain().getCodeSource().getLocation(),
            DataType.class.getProtectionDomain().getCodeSource().getLocation()
        };
        try (URLClassLoader loader = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
            PublicApi released = PublicApi.of(release.file(module + "/target/classes"), loader);
            assertThat(released.lines()).isNotEmpty();
            assertThat(PublicApi.read(Kafka.ROOT.resolve(module + "/src/test/released-api.txt"))
                            .breaksOf(released))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "9d0f74b,true,false,true",
        "9d0f74b,true,true,false",
        "9d0f74b,false,false,true",
        "515b62c,true,false,true",
        "515b62c,false,true,false"
    })
    void aRunOfAReleaseResumesUnderLoad(Release release, boolean exactlyOnce, boolean timed, boolean killed)
            throws Exception {
        try (Client client = new Client();
                Workload load = new Workload(client, timed, 3)) {
            String command = client.command("--paths --state-dir state --checkpoint-interval 300ms "
                    + (exactlyOnce ? "--exactly-once " : "") + (timed ? Workload.EVENT_TIME : ""));
            try (Program old = Program.released(release, folder, command + " --parallelism 3")) {
                load.awaitAnswers();
                Program.awaitCheckpoint(folder.resolve("state"));
                if (!killed) {
                    old.terminate().assertEnds(0);
                }
            }
            try (Program job = Program.local(folder, command + " --parallelism 2")) {
                load.awaitAnswers();
                load.verify(exactlyOnce);
                assertThat(job.err()).contains("Resuming from").doesNotContain("WARN");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = "515b62c")
    void soDoesAChangingGraphWithAssignmentsThatWasKilled(Release release) throws Exception {
        try (Client client = new Client();
                ChangeLoad load = new ChangeLoad(client, 3)) {
            String command =
                    client.assigning("--deletions --exactly-once --state-dir state --checkpoint-interval 300ms");
            try (Program old = Program.released(release, folder, command + " --parallelism 3")) {
                load.awaitAnswers();
                Program.awaitCheckpoint(folder.resolve("state"));
            }
            try (Program job = Program.local(folder, command + " --parallelism 2")) {
                load.awaitAnswers();
                load.verify();
                assertThat(job.err()).contains("Resuming from").doesNotContain("WARN");
            }
        }
    }

    /** The savepoint leaves one transaction sealed and not committed, and the edge after it leaves another open. */
    @Test
    void theOpenTransactionsOfTheReleaseAreSettled() throws Exception {
        RestApi flink = new RestApi(JavaProcess.freePort());
        try (Client client = new Client()) {
            String command = client.command("--exactly-once --state-dir state");
            try (Program release = Program.released(
                    OF_FORMAT_1,
                    folder,
                    command + " --parallelism 2 -Dexecution.checkpointing.min-pause=1h -Drest.bind-port="
                            + flink.port())) {
                client.write(0, "a,b");
                await().atMost(Client.PATIENCE).until(client::openTransactions, count -> count == 1);
                flink.savepoint(folder.resolve("state/run-1"));
                client.write(0, "b,c");
                await().atMost(Client.PATIENCE).until(client::openTransactions, count -> count == 2);
            }
            try (Program job = Program.local(folder, command)) {
                client.assertConnected("a,c", true);
                assertThat(job.terminate().assertEnds(0).err()).doesNotContain("WARN");
            }
            assertThat(client.readToEnd("merges"))
                    .map(merge -> merge.get("from").asText())
                    .containsExactlyInAnyOrder("b", "c");
            assertThat(client.openTransactions()).isZero();
        }
    }

    @Test
    void stateThatWasSavedByFlinksSettingsAloneResumes() throws Exception {
        Files.writeString(folder.resolve("history.csv"), "a,b\n");
        try (Client client = new Client()) {
            String command = client.command(
                    "--edges history.csv -Dexecution.checkpointing.interval=1s -Dexecution.checkpointing.dir=file://"
                            + folder.resolve("saved"));
            try (Program release = Program.released(OF_FORMAT_1, folder, command)) {
                client.assertConnected("a,b", true);
                release.terminate().assertEnds(0);
            }
            try (Program job = Program.local(
                    folder,
                    command + " -Dexecution.state-recovery.path=" + Program.savepointIn(folder.resolve("saved")))) {
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(2L, 1L, 1L, 2L);
            }
        }
    }
}
