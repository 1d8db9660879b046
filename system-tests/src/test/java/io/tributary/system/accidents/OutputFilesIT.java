package io.tributary.system.accidents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Output files that two runs want, and disks that are full. A limit on the size of a process's files stands in for the disk. */
@EnabledOnOs(OS.LINUX)
class OutputFilesIT {
    private static final String TOO_LARGE = ": File too large";

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void standardOutputThatIsFullIsNotCalledClosed() throws Exception {
        Files.writeString(folder.resolve("edges.csv"), chain(0, 20_000));
        Program.inShell(folder, "exec \"$@\" >/dev/full", "run --edges edges.csv")
                .assertFails(1, "tributary: cannot write standard output: No space left on device\n");
        Program.inShell(folder, "exec \"$@\" >/dev/full", "run --edges edges.csv --components - --state-dir s")
                .assertFails(1, "tributary: cannot write standard output: No space left on device\n");
        Program.inShell(folder, "\"$@\" | true", "run --edges edges.csv --components -")
                .assertFails(0, "tributary: standard output is closed\n");
    }

    @Test
    void parquetThatDoesNotFitLeavesTheFileAsItWas() throws Exception {
        Files.writeString(folder.resolve("edges.csv"), chain(0, 300_000));
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.writeString(out.resolve("c.parquet"), "yesterday");
        String command = "run --edges edges.csv --components out/c.parquet";
        Program.inShell(folder, "exec prlimit --fsize=500000 \"$@\"", command)
                .assertFails(1, "tributary: cannot write out/c.parquet" + TOO_LARGE);
        Program.inShell(folder, "exec prlimit --fsize=4000 \"$@\"", command)
                .assertFails(1, "tributary: cannot write out/c.parquet, whose codec is unpacked in ", TOO_LARGE);
        assertThat(out.resolve("c.parquet")).hasContent("yesterday");
        assertThat(out.toFile().list()).containsExactly("c.parquet");
    }

    @Test
    @Tag("slow")
    void aBoundedRunKeepsItsFilesThroughOtherRunsAFullDiskAndAMove() throws Exception {
        Files.writeString(folder.resolve("other.csv"), "x,y\n");
        Path first = Files.createDirectory(folder.resolve("first"));
        String other = "run --edges ../other.csv --merges merges.jsonl";
        try (Client client = new Client();
                KafkaProducer<String, String> open =
                        Kafka.BROKER.producer(Map.of("transactional.id", client.prefix + "holds-the-end"))) {
            client.write(0, chain(0, 3_000));
            open.initTransactions();
            open.beginTransaction();
            open.send(client.edge(1, chain(3_000, 3_001))).get();
            String command = client.reading("--bounded --ids int64 --merges merges.jsonl --report report.html"
                    + " --components c.parquet --state-dir state --checkpoint-interval 200ms");
            try (Program job = Program.local(first, command)) {
                awaitLines(first.resolve(".merges.jsonl.partial"), 3_000);
                Program.awaitCheckpoint(first.resolve("state"));
                Program.local(first, other).assertFails(2, "merges.jsonl is being written by another run");
                Program.local(first, "run --edges ../other.csv --report report.html --parallelism 2")
                        .assertFails(2, "report.html is being written by another run");
                job.limitFileSize("2000");
                job.assertFails(1, "tributary: cannot write the state in --state-dir ", "state" + TOO_LARGE);
            }
            Program.local(first, other).assertEnds(0);
            assertThat(Files.readAllLines(first.resolve("merges.jsonl"))).hasSize(1);

            Path moved = Files.move(first, folder.resolve("moved"));
            open.commitTransaction();
            Program.local(moved, command).assertEnds(0);
            assertMerged(moved.resolve("merges.jsonl"), 3_001);
            assertThat(moved.toFile().list()).noneMatch(name -> name.startsWith("."));
        }
    }

    @Test
    @Tag("slow")
    void aLiveRunWaitsForItsDiskAndWritesEachLineOnce() throws Exception {
        Files.writeString(folder.resolve("other.csv"), "x,y\n");
        Path merges = folder.resolve("merges.jsonl");
        try (Client client = new Client()) {
            String stateless = client.reading("--ids int64 --merges merges.jsonl");
            String command = stateless + " --state-dir state --checkpoint-interval 200ms";
            try (Program job = Program.local(folder, command)) {
                client.write(0, chain(0, 3_000));
                awaitLines(merges, 3_000);
                Program.local(folder, stateless).assertFails(2, "merges.jsonl is being written by another run");
                Program.local(folder, "run --edges other.csv --merges merges.jsonl")
                        .assertFails(2, "merges.jsonl is being written by another run");

                job.limitFileSize("2000");
                job.awaitErr("cannot write the state in --state-dir " + folder.resolve("state") + TOO_LARGE);
                job.limitFileSize(String.valueOf(Files.size(merges) + 1_001)); // in the middle of a line
                job.awaitErr("state again.");
                client.write(0, chain(3_000, 4_000));
                job.awaitErr("cannot write merges.jsonl" + TOO_LARGE);
                job.limitFileSize("unlimited");
                awaitLines(merges, 4_000);
                assertMerged(merges, 4_000);

                job.limitFileSize(String.valueOf(Files.size(merges) + 1_001));
                long before = Files.size(merges);
                client.write(0, chain(4_000, 5_000));
                await().atMost(Client.PATIENCE).until(() -> Files.size(merges) > before);
                job.terminate().assertFails(1, "tributary: cannot write merges.jsonl" + TOO_LARGE);
            }
            try (Program job = Program.local(folder, stateless + " --state-dir state --checkpoint-interval 1h")) {
                awaitLines(merges, 5_000);
                assertMerged(merges, 5_000);
                job.limitFileSize("2000");
                job.terminate()
                        .assertFails(1, "tributary: cannot write the state in ", TOO_LARGE + "; the next run resumes");
            }
        }
    }

    @Test
    @Tag("slow")
    void aLiveRunWithTransactionsEndsWhenItsCheckpointsCannotBeWritten() throws Exception {
        try (Client client = new Client();
                Program job = Program.local(folder, client.command("--exactly-once --state-dir state"))) {
            client.assertConnected("a,b", false);
            job.limitFileSize("2000");
            job.assertFails(1, "tributary: cannot write the state in --state-dir ", "state" + TOO_LARGE);
        }
    }

    /** The edges that hang each vertex after the first under the one before it. */
    private static String chain(int first, int last) {
        return IntStream.range(first, last).mapToObj(i -> i + "," + (i + 1)).collect(Collectors.joining("\n"));
    }

    private static void awaitLines(Path file, int count) {
        await().atMost(Client.PATIENCE)
                .until(() -> Files.exists(file)
                        && Files.readString(file).chars().filter(c -> c == '\n').count() >= count);
    }

    /** In a chain from 0, every other vertex ceases to be a component's id, once. */
    private static void assertMerged(Path merges, int last) throws IOException {
        List<Integer> ceased = Files.readAllLines(merges).stream()
                .map(line -> Client.parse(line).get("from").asInt())
                .sorted()
                .toList();
        assertThat(ceased).isEqualTo(IntStream.rangeClosed(1, last).boxed().toList());
    }
}
