package io.tributary.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.ProcessCluster;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.Workload;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The job jar on a cluster of real processes, with the Flink settings and job arguments of docker-compose.yml. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final int LIVES = Integer.getInteger("lives", 4);

    @TempDir
    static Path folder;

    private static JsonNode compose;
    private static ProcessCluster cluster;

    @BeforeAll
    static void start() throws Exception {
        compose = new YAMLMapper()
                .readTree(Kafka.ROOT.resolve("docker-compose.yml").toFile());
        cluster = new ProcessCluster(
                        folder,
                        compose.at("/x-flink/environment/FLINK_PROPERTIES").asText(),
                        List.of())
                .startSession(2);
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void composeGivesTheGraphMostOfTheMemoryAndPublishesOnLoopbackOnly() {
        assertThat(cluster.taskHeapBytes()).isGreaterThan(2_000_000_000L);
        assertThat(compose.findValues("ports"))
                .flatMap(ports -> ports.valueStream().toList())
                .isNotEmpty()
                .allMatch(port -> port.asText().startsWith("127.0.0.1:"));
    }

    @Test
    @Tag("slow")
    void underLoadItSurvivesATaskManagerTheBrokerAndASavepointAtAnotherParallelism() throws Exception {
        Kafka.saslConfig(folder, "password=\"" + Kafka.PASSWORD + "\"");
        try (Client client = new Client();
                Workload load = new Workload(client, false, 7)) {
            String arguments = composeArguments(client, "crashes").replace(Kafka.BROKER.servers(), Kafka.SASL_SERVERS)
                    + " --kafka-config kafka.properties";
            String job = cluster.submit("", arguments);
            load.awaitAnswers();

            cluster.taskManagers.remove(0).close();
            cluster.addTaskManager();
            load.awaitAnswers();
            assertThat(cluster.rest("jobs/" + job + "/checkpoints")
                            .at("/counts/restored")
                            .asInt())
                    .isPositive();

            Kafka.BROKER.stop();
            Kafka.BROKER.restart();
            load.awaitAnswers();
            for (String page : List.of("", "/config", "/plan", "/exceptions", "/jobmanager/config")) {
                assertThat(cluster.rest("jobs/" + job + page).toString()).doesNotContain(Kafka.PASSWORD);
            }

            String savepoint = cluster.stop(job);
            job = cluster.submit("--fromSavepoint " + savepoint + " --parallelism 1", arguments);
            load.awaitAnswers();
            load.verify(true);
            cluster.flink("cancel " + job);
            assertThat(cluster.logs()).contains("org.apache.kafka").doesNotContain(Kafka.PASSWORD);
        }
    }

    @Test
    @Order(1) // on TaskManagers that have run nothing else
    @Tag("slow")
    void cancellingAndResubmittingResumesAndLeavesNoThreadAndPilesUpNoClassLoaders() throws Exception {
        try (Client client = new Client()) {
            for (int life = 0; life < LIVES; life++) {
                client.write(
                        0,
                        IntStream.range(0, 20_000)
                                .mapToObj(i -> i + "," + (i + 1))
                                .collect(Collectors.joining("\n"))); // enough to start the workers
                String job = cluster.submit("", composeArguments(client, "resubmitted") + " --threads 2");
                assertThat(client.ask("{\"op\":\"stats\"}").get("edges").asInt())
                        .isEqualTo(20_000 * (life + 1));
                cluster.flink("cancel " + job);
            }
            assertThat(client.readToEnd("answers")).hasSize(LIVES);
        }
        for (JavaProcess taskManager : cluster.taskManagers) {
            await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
                assertThat(cluster.inspect(taskManager, "Thread.print"))
                        .contains("flink-pekko")
                        .doesNotContain("tributary-", "kafka-", "Source Data Fetcher");
                // A line for each class loader. Up to two linger, however many jobs have run; a leak would keep all.
                List<String> loaders = cluster.inspect(taskManager, "GC.class_histogram")
                        .lines()
                        .filter(line -> line.endsWith(" io.tributary.core.IdType"))
                        .toList();
                System.out.printf("Class loaders kept after %d jobs: %d%n", LIVES, loaders.size());
                assertThat(loaders).hasSizeLessThanOrEqualTo(2);
            });
        }
    }

    @Test
    void aBoundedRunPrintsToItsClientAndWritesPartFiles() throws Exception {
        Files.writeString(folder.resolve("edges.csv"), "a,b\nb,c\n");
        assertThat(cluster.flink("run " + ProcessCluster.JAR
                        + " run --edges edges.csv --answers - --components parts --report report.html"))
                .contains("\"vertices\":3,\"edges\":2");
        assertThat(folder.resolve("report.html")).isNotEmptyFile();
        assertThat(Client.counts(
                        Program.local(folder, "run --edges parts").results().get(0)))
                .containsExactly(3L, 3L, 1L, 3L);
    }

    @Test
    @Tag("slow")
    void theJobJarHasWhatPackedFilesAndParquetNeed() throws Exception {
        try (OutputStream out = new BZip2CompressorOutputStream(Files.newOutputStream(folder.resolve("edges.bz2")))) {
            out.write("a,b\nb,c\n".getBytes(UTF_8));
        }
        cluster.flink("run " + ProcessCluster.JAR + " run --edges edges.bz2 --components table.parquet");
        assertThat(cluster.flink("run " + ProcessCluster.JAR + " run --edges table.parquet"))
                .contains("\"vertices\":3,\"edges\":3,\"components\":1");
    }

    private static String composeArguments(Client client, String stateDir) {
        return compose.at("/x-flink/environment/JOB_ARGUMENTS")
                .asText()
                .replace("kafka:19092", Kafka.BROKER.servers())
                .replace(" kafka:", " kafka:" + client.prefix)
                .replace("/data/state", folder.resolve(stateDir).toString());
    }
}
