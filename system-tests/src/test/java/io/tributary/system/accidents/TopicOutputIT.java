package io.tributary.system.accidents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.system.rig.Client;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.Workload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Output to topics, over a long life and beside other jobs. */
class TopicOutputIT {
    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void transactionalIdsStopGrowingOverCheckpointsKillsAndRescaling() throws Exception {
        try (Client client = new Client();
                Workload load = new Workload(client, false, 5)) {
            String command = client.command("--paths --exactly-once --state-dir state --checkpoint-interval 100ms");
            for (int parallelism : List.of(2, 1, 2)) {
                try (Program job = Program.local(folder, command + " --parallelism " + parallelism)) {
                    long before = Program.newestCheckpoint(folder.resolve("state"));
                    load.awaitAnswers();
                    await().atMost(Client.PATIENCE)
                            .until(() -> Program.newestCheckpoint(folder.resolve("state")) > before + 15);
                }
            }
            try (Program job = Program.local(folder, command)) {
                load.verify(true);
                assertThat(job.terminate().assertEnds(0).err()).doesNotContain("WARN");
            }
            // Two outputs, two writers of each, and a few ids for each writer.
            assertThat(client.transactions()).hasSizeBetween(4, 2 * 2 * 4);
            assertThat(client.openTransactions()).isZero();
        }
    }

    @Test
    @Tag("slow")
    void twoJobsWithTheSameNamesDoNotFenceEachOther() throws Exception {
        try (Client client = new Client()) {
            String command = client.command("--exactly-once --checkpoint-interval 3s --state-dir ");
            try (Program first = Program.local(folder, command + "one");
                    Program second = Program.local(folder, command + "two")) {
                for (int asked = 1; asked <= 3; asked++) {
                    int answers = 2 * asked;
                    client.send("a,b");
                    client.read("answers", all -> all.size() >= answers);
                }
                for (Program job : List.of(first, second)) {
                    assertThat(job.terminate().assertEnds(0).err()).doesNotContain("WARN", "ERROR");
                }
            }
            assertThat(client.readToEnd("answers")).hasSize(6);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--exactly-once"})
    @Tag("slow")
    void anAnswerThatIsTooLargeForItsTopicBecomesAnError(String options) throws Exception {
        try (Client client = new Client()) {
            assertLongPathIsRefused(client, folder, client.command("--paths " + options));
        }
    }

    static void assertLongPathIsRefused(Client client, Path folder, String command) throws Exception {
        client.configure("answers", "max.message.bytes", "5000");
        client.write(
                0, IntStream.range(0, 2000).mapToObj(i -> i + "," + (i + 1)).collect(Collectors.joining("\n")));
        try (Program job = Program.local(folder, command)) {
            String before = client.send("0,1");
            String tooLong = client.send("{\"op\":\"path\",\"src\":0,\"dst\":2000}");
            String fitting = client.send("{\"op\":\"path\",\"src\":0,\"dst\":500}");
            assertThat(client.answerTo(tooLong).get("error").asText()).contains("too large", client.prefix + "answers");
            assertThat(client.answerTo(fitting).get("path")).hasSize(501);
            assertThat(client.answerTo(before).get("connected").asBoolean()).isTrue();
            IntStream.range(0, 500).forEach(i -> client.send("0,2")); // together, more than the limit
            client.read("answers", all -> all.size() >= 503);
            assertThat(job.terminate().assertEnds(0).err()).contains("max.message.bytes");
        }
        assertThat(client.readToEnd("answers")).hasSize(503);
    }

    @Test
    @Tag("slow")
    void aTargetThatTakesNoSuchRecordIsNamed() throws Exception {
        try (Client client = new Client()) {
            client.configure("rejects", "cleanup.policy", "compact"); // which needs keys
            client.write(0, "alone");
            Program.local(folder, client.command("--exactly-once"))
                    .assertFails(1, client.prefix + "rejects refuses the rejects");
        }
    }

    @Test
    @Tag("slow")
    void aTimeoutThatCannotWorkIsNamed() throws Exception {
        try (Client client = new Client()) {
            Program.local(folder, client.command("--exactly-once --checkpoint-interval 1h"))
                    .assertFails(2, "lower --checkpoint-interval");
            client.write(0, "a,b");
            Files.writeString(folder.resolve("long.properties"), "transaction.timeout.ms=86400000");
            Program.local(folder, client.command("--exactly-once --kafka-config long.properties"))
                    .assertFails(1, "transaction.max.timeout.ms");
        }
    }
}
