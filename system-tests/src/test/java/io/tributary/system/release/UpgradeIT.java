package io.tributary.system.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.Release;
import io.tributary.system.rig.RestApi;
import io.tributary.system.rig.Workload;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two promises, tried on the release itself. */
@Tag("slow")
class UpgradeIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PlainLibrary      | bob
            IdentityStitching | cookie-42: [ben@example.org, cookie-42]
            FraudRings        | on day 30: linked since day 9
            WriteThenAsk      | connected true, complete true
            """)
    void aProgramThatWasCompiledAgainstTheReleaseRunsOnTheseJars(String program, String line) throws Exception {
        String classPath = Release.file("examples/target/classes")
                + File.pathSeparator
                + Kafka.ROOT.resolve("flink-job/target/tributary-local.jar");
        assertThat(Program.java(folder, classPath, "io.tributary.examples." + program)
                        .assertEnds(0)
                        .out()
                        .lines())
                .contains(line);
    }

    @ParameterizedTest
    @CsvSource({"true,false,true", "true,true,false", "false,false,true"})
    void aRunOfTheReleaseResumesUnderLoad(boolean exactlyOnce, boolean timed, boolean killed) throws Exception {
        try (Client client = new Client();
                Workload load = new Workload(client, timed, 3)) {
            String command = client.command("--paths --state-dir state --checkpoint-interval 300ms "
                    + (exactlyOnce ? "--exactly-once " : "") + (timed ? Workload.EVENT_TIME : ""));
            try (Program release = Program.released(folder, command + " --parallelism 3")) {
                load.awaitAnswers();
                Program.awaitCheckpoint(folder.resolve("state"));
                if (!killed) {
                    release.terminate().assertEnds(0);
                }
            }
            try (Program job = Program.local(folder, command + " --parallelism 2")) {
                load.awaitAnswers();
                load.verify(exactlyOnce);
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
            try (Program release = Program.released(folder, command)) {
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
