package io.tributary.system.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.RestApi;
import io.tributary.testing.Oracle;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Resumes from the savepoint of a release's SQL job, which has a table for each {@link Kind} of edges. The test fills the topics
 * as they were, and deletes the edges that were read. So neither the statements nor the rows of {@link Payments} may change.
 * If the savepoint is absent, the SQL jar that {@code -Dtributary.sql.jar} names makes it.
 */
@Tag("slow")
class SqlFixtureIT {
    private static final String NAME = "v2-sql";
    private static final Path SAVEPOINT = Kafka.ROOT.resolve("system-tests/src/test/fixtures/" + NAME);
    private static final String KAFKA = "'edges.connector' = 'kafka', 'edges.scan.startup.mode' = 'earliest-offset', ";

    private final List<Table> tables = new ArrayList<>();

    @TempDir
    Path folder;

    private enum Kind {
        /** Inserts alone. */
        GROWING(KAFKA + "'edges.format' = 'json'", "SELECT * FROM %s"),
        /** A changelog with {@code edge-key}, whose keys are in the graph. */
        KEYED(KAFKA + "'edges.format' = 'debezium-json', 'edge-key' = 'id'", "SELECT * FROM %s"),
        /** A changelog without it, whose rows are counted in keyed state. The planner keeps state behind the graph too. */
        COUNTED(KAFKA + "'edges.format' = 'debezium-json'", "SELECT vertex, MIN(component) FROM %s GROUP BY vertex"),
        /** An upsert topic, for which the planner keeps state before the graph. */
        UPSERTED(
                "'edges.connector' = 'upsert-kafka', 'edges.key.format' = 'json', 'edges.value.format' = 'json'",
                "SELECT * FROM %s");

        final String options;
        final String query;

        Kind(String options, String query) {
            this.options = options;
            this.query = query;
        }
    }

    /** A table with its topics, and all rows that were written for it. */
    private record Table(Kind kind, Client client, Payments payments, Oracle<String> inserted) {
        String statements() {
            return SqlIT.table(kind + "_rings", "STRING", """
                            'src' = 'buyer', 'dst' = 'card', 'edges.topic' = '%sedges', 'edges.properties.bootstrap.servers' = '%s', %s
                            """.formatted(
                                    client.prefix, Kafka.BROKER.servers(), kind.options))
                    + """
                    CREATE TABLE %s_sink (vertex STRING, component STRING, PRIMARY KEY (vertex) NOT ENFORCED) WITH (
                      'connector' = 'upsert-kafka', 'topic' = '%sassignments', 'properties.bootstrap.servers' = '%s',
                      'key.format' = 'raw', 'value.format' = 'json');
                    """.formatted(kind, client.prefix, Kafka.BROKER.servers());
        }

        String insert() {
            return "INSERT INTO " + kind + "_sink " + kind.query.formatted(kind + "_rings") + "; ";
        }

        /** Each partition ends with a row of its own, so that a table which is right has had all rows. */
        void write(int steps) {
            payments.steps(steps).forEach(this::write);
            for (int id = 3 * steps; id < 3 * steps + 3; id++) {
                List<String> last = List.of("last" + id, "card" + id);
                payments.rows.put(id, last);
                write(new Payments.Step(id, null, last));
            }
            client.producer.flush();
        }

        private void write(Payments.Step step) {
            if (step.after() != null) {
                inserted.addEdge(step.after().get(0), step.after().get(1));
            } else if (kind == Kind.GROWING) {
                return;
            }
            String value = kind == Kind.KEYED || kind == Kind.COUNTED ? step.debezium() : step.json(step.after());
            client.sendAt(step.id() % 3, System.currentTimeMillis(), "{\"id\":" + step.id() + "}", value);
        }

        Map<String, String> components() {
            return kind == Kind.GROWING ? inserted.labels() : payments.components();
        }

        /** Leaves the topics as the saved job did, but for the edges that it had read. */
        void catchUp() throws Exception {
            components()
                    .forEach((vertex, component) -> client.producer.send(new ProducerRecord<>(
                            client.prefix + "assignments",
                            vertex,
                            "{\"vertex\":\"%s\",\"component\":\"%s\"}".formatted(vertex, component))));
            client.producer.flush();
            for (int partition = 0; partition < 3; partition++) {
                client.expire("edges", partition);
            }
        }
    }

    @AfterEach
    void closeClients() {
        tables.forEach(table -> table.client.close());
    }

    @Test
    void eachKindOfTableGoesOnAtAnotherParallelism() throws Exception {
        for (Kind kind : Kind.values()) {
            tables.add(new Table(kind, Client.afresh(NAME + "-" + kind + "-"), new Payments(4), Oracle.text()));
        }
        String script = tables.stream().map(Table::statements).collect(Collectors.joining())
                + tables.stream()
                        .map(Table::insert)
                        .collect(Collectors.joining("", "EXECUTE STATEMENT SET BEGIN ", "END;\n"));
        tables.forEach(table -> table.write(150));
        if (Files.notExists(SAVEPOINT)) {
            save(script);
        }
        for (Table table : tables) {
            table.catchUp();
            table.write(80);
        }

        FileUtils.copy(flinkPath(SAVEPOINT), flinkPath(folder.resolve("saved")), false);
        RestApi flink = new RestApi(JavaProcess.freePort());
        String settings = """
                SET 'parallelism.default' = '3';
                SET 'execution.state-recovery.path' = '%s';
                SET 'rest.bind-port' = '%d';
                """.formatted(folder.resolve("saved").toUri(), flink.port());
        try (Program sql = StockFlink.of("2.2").sql(folder, settings + script + "AWAIT;\n")) {
            await().atMost(Client.PATIENCE)
                    .failFast(() -> assertThat(sql.out()).as("a failure").isEmpty())
                    .ignoreExceptions()
                    .untilAsserted(() ->
                            assertThat(flink.metricNames()).anyMatch(name -> name.endsWith(".tributary.nullRows")));
            tables.forEach(table -> table.client.awaitTable(table.components()));
        }
    }

    private void save(String script) throws Exception {
        String jar = System.getProperty("tributary.sql.jar");
        assertThat(jar)
                .as("-Dtributary.sql.jar, the release that is to make the fixture %s", NAME)
                .isNotNull();
        Path file = Files.writeString(
                folder.resolve("release.sql"),
                "SET 'execution.checkpointing.interval' = '1h';\n" + script + "STOP WHEN stop;\n");
        try (Program sql =
                StockFlink.of("2.2").start(folder, SqlClient.class, List.of(Path.of(jar)), file.toString())) {
            tables.forEach(table -> table.client.awaitTable(table.components()));
            Files.createFile(folder.resolve("stop"));
            Path savepoint = Path.of(URI.create(sql.assertEnds(0).out().strip()));
            FileUtils.copy(flinkPath(savepoint), flinkPath(SAVEPOINT), false);
        }
    }

    private static org.apache.flink.core.fs.Path flinkPath(Path path) {
        return new org.apache.flink.core.fs.Path(path.toUri());
    }
}
