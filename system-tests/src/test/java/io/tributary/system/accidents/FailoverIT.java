package io.tributary.system.accidents;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.ProcessCluster;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.Workload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.curator.test.InstanceSpec;
import org.apache.curator.test.TestingServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Application mode with high availability, where each new JobManager runs {@code main} again. */
@Tag("slow")
class FailoverIT {
    private static final String SETTINGS = """
            jobmanager.memory.process.size: 1g
            taskmanager.memory.process.size: 2g
            heartbeat.interval: 1s
            heartbeat.timeout: 10s
            high-availability.type: zookeeper
            high-availability.cluster-id: failover
            high-availability.zookeeper.client.session-timeout: 6s
            high-availability.zookeeper.quorum: %s
            high-availability.storageDir: file://%s
            """;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void aNewJobManagerResumesTheJobWhateverAStartWouldMeetAndDeletesNothing() throws Exception {
        InstanceSpec onLoopback = new InstanceSpec(
                folder.resolve("zookeeper").toFile(),
                -1,
                -1,
                -1,
                true,
                -1,
                1000,
                -1,
                Map.of("clientPortAddress", "127.0.0.1"),
                "127.0.0.1");
        Path state = folder.resolve("state");
        Path blocked = Files.writeString(folder.resolve("blocked.txt"), "nobody\n");
        try (TestingServer zooKeeper = new TestingServer(onLoopback, true);
                ProcessCluster cluster = new ProcessCluster(
                        folder, SETTINGS.formatted(zooKeeper.getConnectString(), folder.resolve("ha")), List.of());
                Client client = new Client();
                Workload load = new Workload(client, false, 13)) {
            String arguments =
                    client.command("--paths --exactly-once --block-ids " + blocked + " --state-dir " + state);
            JavaProcess jobManager = cluster.startApplication(arguments);
            cluster.addTaskManager();
            load.awaitAnswers();
            for (int failover = 0; failover < 2; failover++) {
                Program.awaitCheckpoint(state);
                jobManager.close();
                jobManager = cluster.startApplication(arguments);
                Program.awaitCheckpoint(state);
                load.awaitAnswers();
                try (Stream<Path> runs = Files.list(state)) {
                    assertThat(runs.map(run -> run.getFileName().toString()))
                            .containsExactlyInAnyOrder("lock", "run-1");
                }
                Files.deleteIfExists(blocked); // a start would now be refused
            }
            load.verify(true);
            Program.local(folder, client.command("--state-dir state")).assertFails(2, "in use");

            cluster.rest.send("PATCH", cluster.rest.job(), "");
            assertThat(jobManager.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(jobManager.process().exitValue()).as(jobManager.log()).isZero();
        }
    }
}
