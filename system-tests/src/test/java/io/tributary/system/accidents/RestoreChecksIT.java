package io.tributary.system.accidents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.system.rig.Client;
import io.tributary.system.rig.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sources and options that are not what saved state, or a running job, takes them for. */
class RestoreChecksIT {
    private static final List<String> MORE_EDGES = List.of("x,y", "y,z", "c,d");

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void aSavepointHoldsARunToItsFactsWhereverItIsMoved() throws Exception {
        Files.writeString(folder.resolve("history.csv"), "h,a\n");
        try (Client client = new Client()) {
            try (Program job = Program.local(folder, client.command("--edges history.csv --state-dir state"))) {
                client.write(0, "a,b");
                client.assertConnected("h,b", true);
                job.terminate().assertEnds(0);
            }
            Path moved = Files.move(Program.savepointIn(folder.resolve("state")), folder.resolve("moved"));
            String restore = client.command("-Dexecution.state-recovery.path=" + moved
                    + " -Dexecution.state-recovery.ignore-unclaimed-state=true");
            try (Program job = Program.local(folder, restore + " --edges history.csv --block-id nobody")) {
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(3L, 2L, 1L, 3L);
                assertThat(job.err()).containsOnlyOnce("undoes none of its joins");
            }
            Program.local(folder, restore).assertFails(2, "history.csv", "which this run lacks");
            Program.local(folder, restore + " --edges history.csv --bounded").assertFails(2, "this run has --bounded");

            client.makeAnew("edges", MORE_EDGES);
            String late = client.sendInOrder("x,y");
            Program.local(folder, restore + " --edges history.csv --checkpoint-interval 1s")
                    .assertFails(2, "topic id", client.edgeTopicId());
            assertThat(client.readToEnd("answers"))
                    .noneMatch(answer -> answer.get("id").asText().equals(late));
        }
    }

    @Test
    void anEdgeTopicThatIsMadeAnewUnderAJobFailsItBeforeItAnswers() throws Throwable {
        try (Client client = new Client();
                Program job = Program.local(folder, client.command("--state-dir state"))) {
            client.write(0, "a,b");
            client.assertConnected("a,b", true);
            job.pauseFor(() -> {
                client.makeAnew("edges", MORE_EDGES);
                client.sendInOrder("x,y");
            });
            job.assertFails(2, "the topic " + client.prefix + "edges was made anew", client.edgeTopicId());
            assertThat(client.readToEnd("answers")).hasSize(1);
            assertThat(client.readToEnd("merges")).hasSize(1);
        }
    }

    @Test
    @Tag("slow")
    void aCopyWithTheSameOffsetsIsTakenOnRequest() throws Exception {
        try (Client client = new Client()) {
            String command = client.command("--state-dir state");
            try (Program job = Program.local(folder, command)) {
                client.write(0, "a,b");
                client.assertConnected("a,b", true);
                job.terminate().assertEnds(0);
            }
            client.makeAnew("edges", List.of("a,b", "b,c"));
            try (Program job = Program.local(folder, command + " --skip-lost-edges")) {
                assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).containsExactly(3L, 2L, 1L, 3L);
                assertThat(job.err()).contains("made anew", "Going on from offset 1");
            }
        }
    }

    @Test
    @Tag("slow")
    void aQueryTopicThatIsMadeAnewIsReadFromItsStart() throws Throwable {
        try (Client client = new Client()) {
            String command = client.command("--state-dir state");
            try (Program job = Program.local(folder, command)) {
                client.answerTo(client.sendInOrder("a,a"));
                job.pauseFor(() -> client.makeAnew("queries", List.of("b,b", "c,c")));
                client.answerTo("c,c");
                assertThat(job.terminate().assertEnds(0).err()).contains("made anew");
            }
            client.makeAnew("queries", List.of("d,d", "e,e", "f,f"));
            try (Program job = Program.local(folder, command)) {
                client.answerTo("f,f");
                job.terminate().assertEnds(0);
            }
            assertThat(client.readToEnd("answers"))
                    .map(answer -> answer.get("src").asText())
                    .containsExactlyInAnyOrder("a", "b", "c", "d", "e", "f");
        }
    }

    @Test
    @Tag("slow")
    void aRenamedFolderKeepsItsOutputAndGetsEachNewLineOnce() throws Exception {
        Path first = Files.createDirectory(folder.resolve("first"));
        Path second = folder.resolve("second");
        try (Client client = new Client()) {
            String command = client.reading("--merges merges.jsonl --state-dir state --checkpoint-interval 1h");
            try (Program job = Program.local(first, command)) {
                client.write(0, "a,b");
                awaitMerges(first, "b");
                job.terminate().assertEnds(0);
            }
            Files.move(first, second);
            try (Program killed = Program.local(second, command)) {
                client.write(0, "b,c");
                awaitMerges(second, "b", "c");
            }
            client.write(0, "c,d");
            try (Program job = Program.local(second, command)) {
                awaitMerges(second, "b", "c", "d");
                assertThat(job.terminate().assertEnds(0).err()).doesNotContain("WARN");
            }
            awaitMerges(second, "b", "c", "d");
        }
    }

    private static void awaitMerges(Path folder, String... ceased) {
        await().atMost(Client.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(Files.readAllLines(folder.resolve("merges.jsonl")))
                        .map(line -> Client.parse(line).get("from").asText())
                        .containsExactlyInAnyOrder(ceased));
    }
}
