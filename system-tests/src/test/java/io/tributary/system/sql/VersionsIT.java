package io.tributary.system.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.Connectivity;
import io.tributary.core.Stats;
import io.tributary.flink.ConnectedComponents;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.ProcessCluster;
import io.tributary.system.rig.Program;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The operator and the SQL jar on each promised version of Flink, with a restore, and with each method of {@code FlinkAdapter}.
 * The profile {@code versions} names them all.
 */
@Tag("slow")
class VersionsIT {
    @TempDir
    Path folder;

    static Stream<String> versions() {
        return Stream.of(System.getProperty("flink.versions").split(","));
    }

    @ParameterizedTest
    @MethodSource("versions")
    void theOperatorSurvivesAFailureAndDeclinesAnUnalignedSavepoint(String version) throws Exception {
        List<Path> ours = List.of(
                StockFlink.jarOf(ConnectedComponents.class),
                StockFlink.jarOf(Connectivity.class),
                StockFlink.jarOf(HashCommon.class));
        StockFlink withoutTables = new StockFlink(StockFlink.of(version).jars().stream()
                .filter(jar -> !jar.getFileName().toString().startsWith("flink-table"))
                .toList());
        try (Program job = withoutTables.start(folder, FailingJob.class, ours)) {
            String stats = new Stats(FailingJob.EDGES + 3, FailingJob.EDGES, 3, FailingJob.EDGES / 3 + 1).toString();
            assertThat(job.assertEnds(0).out().lines().distinct())
                    .containsExactlyInAnyOrder(
                            "on " + version,
                            "restored",
                            "replicas " + stats,
                            "shards " + stats,
                            "changes " + stats,
                            "bounded true",
                            "bounded false",
                            "renamed 20001",
                            "declined true",
                            "stopped");
            assertThat(job.err())
                    .as("the warning, from the one job without an interval")
                    .containsOnlyOnce("Flink does not align the savepoints");
        }
    }

    @ParameterizedTest
    @MethodSource("versions")
    void aTableFromTopicToTopicGoesOnFromASavepointAtAnotherParallelism(String version) throws Exception {
        stopAndResume(StockFlink.of(version), "");
    }

    @ParameterizedTest
    @MethodSource("versions")
    void thePlannerTellsOfUpdatesAndKeysAndItsOperatorsGetOurUids(String version) throws Exception {
        String upserts = """
            'edges.connector' = 'upsert-kafka', 'edges.topic' = 'unread', 'edges.properties.bootstrap.servers' = '%s',
            'edges.key.format' = 'json', 'edges.value.format' = 'json', 'edges.value.fields-include' = 'EXCEPT_KEY'
            """.formatted(Kafka.BROKER.servers());
        String script = SqlIT.table("inserts", "BIGINT", "'name' = 'a', 'edges.connector' = 'datagen'")
                + SqlIT.table("keyed", "STRING", "'name' = 'b', 'edge-key' = 'id', " + upserts)
                + SqlIT.table("keyless", "STRING", upserts)
                + "STEPS SELECT * FROM inserts;\nSTEPS SELECT * FROM keyed;\nSTEPS SELECT * FROM keyless;\n";
        try (Program sql = StockFlink.of(version).sql(folder, script)) {
            assertThat(sql.assertEnds(0).out().lines())
                    .satisfiesExactly(
                            inserts -> assertThat(inserts)
                                    .contains("tributary/a/edges/source/1", "-> a rows -> a edges")
                                    .doesNotContain("a pairs"),
                            keyed -> assertThat(keyed)
                                    .contains("tributary/b/edges/source/1", "tributary/b/edges/ChangelogNormalize/1")
                                    .doesNotContain("b edges"),
                            keyless -> assertThat(keyless)
                                    .startsWith("FAILED")
                                    .contains("These edges need a primary key"));
        }
    }

    @Test
    void aTableAlsoResumesFromTheLibOfACluster() throws Exception {
        StockFlink flink = StockFlink.of("2.2");
        List<Path> lib = Stream.concat(flink.jars().stream(), Stream.of(StockFlink.SQL_JAR))
                .toList();
        String settings =
                "taskmanager.numberOfTaskSlots: 3\ntaskmanager.memory.process.size: 1500m\njobmanager.memory.process.size: 1g";
        try (ProcessCluster cluster = new ProcessCluster(folder, settings, lib).startSession(1)) {
            stopAndResume(
                    flink,
                    "SET 'execution.target' = 'remote';\nSET 'rest.address' = '127.0.0.1';\nSET 'rest.port' = '"
                            + cluster.rest.port() + "';\n");
            assertThat(cluster.rest("overview").get("jobs-finished").asInt()).isEqualTo(2);
        }
    }

    /** The edges are rows of an upsert topic. Those that were read are deleted from it, so only the state can have them. */
    private void stopAndResume(StockFlink flink, String settings) throws Exception {
        Payments payments = new Payments(3);
        try (Client client = new Client()) {
            String script = SqlIT.table("rings", "STRING", """
                            'src' = 'buyer', 'dst' = 'card', 'edges.connector' = 'upsert-kafka', 'edges.topic' = '%sedges',
                            'edges.properties.bootstrap.servers' = '%s', 'edges.key.format' = 'json', 'edges.value.format' = 'json'
                            """.formatted(client.prefix, Kafka.BROKER.servers()))
                    + """
                    CREATE TABLE sink (vertex STRING, component STRING, PRIMARY KEY (vertex) NOT ENFORCED) WITH (
                      'connector' = 'upsert-kafka', 'topic' = '%sassignments', 'properties.bootstrap.servers' = '%s',
                      'key.format' = 'raw', 'value.format' = 'json');
                    INSERT INTO sink SELECT * FROM rings;
                    """.formatted(client.prefix, Kafka.BROKER.servers());
            String resume = "";
            for (int life = 1; life <= 2; life++) {
                for (Payments.Step step : payments.steps(life == 1 ? 400 : 60)) {
                    client.sendAt(
                            step.id() % 3,
                            System.currentTimeMillis(),
                            "{\"id\":" + step.id() + "}",
                            step.json(step.after()));
                }
                try (Program sql = flink.sql(folder, settings + resume + script + "STOP WHEN stop" + life + ";\n")) {
                    client.awaitTable(payments.components());
                    Files.createFile(folder.resolve("stop" + life));
                    String savepoint = sql.assertEnds(0).out().strip();
                    assertThat(savepoint).startsWith("file:");
                    resume = "SET 'parallelism.default' = '3';\nSET 'execution.state-recovery.path' = '" + savepoint
                            + "';\n";
                }
                for (int partition = 0; partition < 3; partition++) {
                    client.expire("edges", partition);
                }
            }
        }
    }
}
