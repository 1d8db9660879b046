package io.tributary.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.RestApi;
import io.tributary.testing.OneAtATime;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Events and limits on topics, and through resumes. */
class IdentitiesIT {
    private static final List<String> TYPES = List.of("user", "device");

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final OneAtATime oracle = new OneAtATime(TYPES, 0);
    private long clock;

    /** The first run reads the partitions side by side, and the second takes over their positions to read them in order. */
    @Test
    void limitsMayComeChangeAndGoAtResumesAndEachEventCountsOnce() throws Exception {
        Files.writeString(folder.resolve("history.csv"), "user,device\n1,1\n");
        oracle.insert(List.of("user:1", "device:1"), "", 0);
        try (Client client = new Client()) {
            String command =
                    client.assigning("--edges history.csv --state-dir state --checkpoint-interval 300ms --link ");
            write(client, 150);
            try (Program job = Program.local(folder, command + "user,device --parallelism 2")) {
                check(client);
                job.terminate().assertEnds(0);
            }

            oracle.limits(Map.of("user", 1));
            write(client, 3000);
            RestApi flink = new RestApi(JavaProcess.freePort());
            try (Program job =
                    Program.local(folder, command + "user,device --limit user=1 -Drest.bind-port=" + flink.port())) {
                check(client);
                int refused = oracle.takeRefusals().size();
                assertThat(client.read("rejects", all -> all.size() >= refused)).hasSize(refused);
                flink.awaitMetrics("limit.user.refusedEdges");
                assertThat(job.err()).contains("made with no limits, and this run has --limit user=1");
                Program.awaitCheckpoint(folder.resolve("state"));
                write(client, 1000);
            }

            Program.local(folder, command + "device,user").assertFails(2, "the --link types user,device");
            Program.local(folder, command + "user,device --lower-case user").assertFails(2, "no --lower-case");
            try (Program job =
                    Program.local(folder, command + "user,device --limit user=1 --parallelism 3 --batch-size 7")) {
                check(client);
                job.terminate().assertEnds(0);
            }

            oracle.limits(Map.of());
            write(client, 100);
            try (Program job = Program.local(folder, command + "user,device")) {
                check(client);
            }
        }
    }

    private void write(Client client, int events) {
        for (int i = 0; i < events; i++) {
            int user = random.nextInt(2000);
            int device = random.nextInt(2000);
            client.sendAt(random.nextInt(3), ++clock, null, "{\"user\":%d,\"device\":%d}".formatted(user, device));
            oracle.insert(List.of("user:" + user, "device:" + device), "", 0);
        }
        client.producer.flush();
    }

    private void check(Client client) {
        List<Long> counts = new ArrayList<>(oracle.oracle().counts());
        counts.set(1, oracle.accepted());
        assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).isEqualTo(counts);
        client.awaitTable(oracle.oracle().labels());
    }
}
