package io.tributary.system.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import io.tributary.testing.Oracle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statements on stock Flink and the one jar, against breadth-first search. */
class SqlIT {
    @TempDir
    Path folder;

    static String table(String name, String type, String options) {
        return "CREATE TABLE %s (vertex %s, component %2$s, PRIMARY KEY (vertex) NOT ENFORCED) WITH ('connector' = 'tributary', %s);\n"
                .formatted(name, type, options);
    }

    private static String file(String name, String format) {
        return "'edges.connector' = 'filesystem', 'edges.path' = '%s', 'edges.format' = '%s'".formatted(name, format);
    }

    private List<String> run(String script) throws Exception {
        try (Program client = StockFlink.of("2.2").sql(folder, script)) {
            return client.assertEnds(0).out().lines().toList();
        }
    }

    @Test
    @Tag("slow")
    void aFileThatOnlyInsertsGivesItsComponents() throws Exception {
        Random random = new Random(17);
        Oracle<Long> numbers = Oracle.int64();
        Oracle<String> texts = Oracle.text();
        List<String> lines = new ArrayList<>(List.of("5,", "6,"));
        for (int i = 0; i < 300; i++) {
            long src = random.nextInt(400) - 200;
            long dst = random.nextInt(400) - 200;
            lines.add(src + "," + dst);
            numbers.addEdge(src, dst);
            texts.addEdge("" + src, "" + dst);
        }
        Map<String, Object> both = new HashMap<>(texts.labels());
        numbers.labels().forEach((vertex, component) -> both.put("n" + vertex, component));
        Files.write(folder.resolve("edges.csv"), lines);
        Files.writeString(folder.resolve("wide.csv"), "0.5,1,2\n0.5,2,3\n0.5,3,9\n0.5,4,8\n");
        Files.writeString(folder.resolve("junk.txt"), "8\n");
        String csv = file("edges.csv", "csv") + ", 'batch-size' = '20'";
        assertThat(run(table("numbers", "BIGINT", csv + ", 'edges.csv.null-literal' = ''")
                        + table("texts", "STRING", csv)
                        + table(
                                "wide",
                                "BIGINT",
                                file("wide.csv", "csv")
                                        + ", 'edge-schema' = 'w DOUBLE, a INT, b INT', 'src' = 'a', 'dst' = 'b', 'max-size' = '2', 'block-ids' = 'junk.txt', 'block-id' = '9;10'")
                        + """
                        SELECT * FROM numbers;
                        SELECT vertex, component FROM texts UNION ALL SELECT 'n' || CAST(vertex AS STRING), CAST(component AS STRING) FROM numbers;
                        SELECT * FROM wide;
                        """))
                .containsExactly(Payments.printed(numbers.labels()), Payments.printed(both), "[1=1, 2=1, 3=3]");
    }

    @Test
    @Tag("slow")
    void aGrowingGraphFeedsAnUpsertTopicWithoutACopyOfItsTable() throws Exception {
        Random random = new Random(18);
        Oracle<String> oracle = Oracle.text();
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < 600; i++) {
            String src = "v" + random.nextInt(700);
            String dst = "v" + random.nextInt(700);
            lines.add(src + "," + dst);
            oracle.addEdge(src, dst);
        }
        Files.write(folder.resolve("edges.csv"), lines);
        try (Client client = Client.afresh("growing-")) {
            String script = table("rings", "STRING", file("edges.csv", "csv") + ", 'batch-size' = '5'")
                    + """
                    CREATE TABLE published (vertex STRING, component STRING, PRIMARY KEY (vertex) NOT ENFORCED) WITH (
                      'connector' = 'upsert-kafka', 'topic' = 'growing-assignments', 'properties.bootstrap.servers' = '%s',
                      'key.format' = 'raw', 'value.format' = 'json');
                    EXPLAIN INSERT INTO published SELECT * FROM rings;
                    INSERT INTO published SELECT * FROM rings;
                    AWAIT;
                    """.formatted(Kafka.BROKER.servers());
            assertThat(run(script)).singleElement().asString().contains("Sink(").doesNotContain("ChangelogNormalize");
            client.awaitTable(oracle.labels());
        }
    }

    @Test
    @Tag("slow")
    void groupsAndJoinsOverAChangelogAreRightAfterMergesAndSplits() throws Exception {
        Payments payments = new Payments(1);
        List<Payments.Step> steps = payments.steps(600);
        Files.write(
                folder.resolve("payments.json"),
                steps.stream().map(Payments.Step::debezium).toList());
        Files.write(
                folder.resolve("twice.json"),
                steps.stream()
                        .flatMap(step -> Stream.of(step.debezium(), step.debezium()))
                        .toList());
        Map<String, String> rings = payments.components();
        String ends = ", 'src' = 'buyer', 'dst' = 'card', 'batch-size' = '7'";
        assertThat(new HashSet<>(payments.rows.values())).hasSizeLessThan(payments.rows.size());
        assertThat(run(table("rings", "STRING", file("payments.json", "debezium-json") + ends)
                        + table("keyed", "STRING", file("twice.json", "debezium-json") + ends + ", 'edge-key' = 'id'")
                        + """
                        CREATE TABLE payments (id INT, buyer STRING, card STRING)
                          WITH ('connector' = 'filesystem', 'path' = 'payments.json', 'format' = 'debezium-json');
                        SELECT * FROM keyed;
                        SELECT component, COUNT(*) FROM rings GROUP BY component;
                        SELECT id, a.component FROM payments JOIN rings a ON buyer = a.vertex JOIN rings b ON card = b.vertex WHERE a.component = b.component;
                        LINK SELECT buyer, card FROM payments;
                        """))
                .containsExactly(
                        Payments.printed(rings),
                        Payments.printed(rings.values().stream()
                                .collect(Collectors.groupingBy(ring -> ring, Collectors.counting()))),
                        Payments.printed(payments.rows.keySet().stream()
                                .collect(Collectors.toMap(
                                        id -> id,
                                        id -> rings.get(payments.rows.get(id).get(0))))),
                        Payments.printed(rings));
    }

    /** Each change is a minibatch, and checkpoints fall between any two rows of a file. */
    @Test
    @Tag("slow")
    void anUpdateOfAColumnThatIsNoEndChangesNothing() throws Exception {
        String row = "{\"id\":%d,\"src\":\"b%1$d\",\"dst\":\"c%1$d\",\"amount\":%d}";
        List<String> lines = new ArrayList<>();
        for (int amount = 0; amount < 100; amount++) {
            for (int id = 0; id < 50; id++) {
                lines.add("{\"op\":\"%s\",\"before\":%s,\"after\":%s}"
                        .formatted(
                                amount == 0 ? "c" : "u",
                                amount == 0 ? null : row.formatted(id, amount - 1),
                                row.formatted(id, amount)));
            }
        }
        Files.write(folder.resolve("payments.json"), lines);
        String edges = file("payments.json", "debezium-json") + ", 'batch-size' = '1'";
        assertThat(run("SET 'execution.checkpointing.interval' = '50ms';\n"
                        + table("counted", "STRING", edges)
                        + table("keyed", "STRING", edges + ", 'edge-key' = 'id'")
                        + """
                        CREATE TABLE payments (src STRING, dst STRING, amount INT)
                          WITH ('connector' = 'filesystem', 'path' = 'payments.json', 'format' = 'debezium-json');
                        KINDS SELECT * FROM counted;
                        KINDS SELECT * FROM keyed;
                        KINDS LINK SELECT src, dst FROM payments;
                        LINK SELECT src, dst FROM payments WHERE amount < 99 OR src = 'b7';
                        """))
                .containsExactly("{+I=100}", "{+I=100}", "{+I=100}", "[b7=b7, c7=b7]");
    }

    @Test
    @Tag("slow")
    void aMistakeFailsThePlanningAndNamesItsCause() throws Exception {
        String csv = file("unread.csv", "csv");
        Map<String, String> mistakes = new LinkedHashMap<>();
        mistakes.put(table("t", "STRING", "'src' = 'a'"), "Missing required options are: edges.connector");
        mistakes.put(table("t", "STRING", csv + ", 'max-sise' = '3'"), "Unsupported options: max-sise");
        mistakes.put(table("t", "STRING", csv + ", 'max-size' = 'many'"), "Invalid value for option 'max-size'");
        mistakes.put(table("t", "STRING", csv + ", 'threads' = '0'"), "'threads' is invalid");
        mistakes.put(
                table("t", "BIGINT", csv + ", 'block-ids' = '7,null'"),
                "'block-ids' is invalid: For input string: \"null\"");
        mistakes.put(table("t", "STRING", csv + ", 'block-ids' = './absent'"), "the file ./absent cannot be read");
        mistakes.put(table("t", "STRING", csv + ", 'edges.paht' = 'x'"), "Unsupported options: paht");
        mistakes.put(table("t", "STRING", "'edges.connector' = 'kafak'"), "identifier 'kafak'");
        mistakes.put(
                table("t", "STRING", csv + ", 'edge-schema' = 'a STRING, b STRING', 'src' = 'c'"),
                "no column 'c' for the option 'src'");
        mistakes.put(
                table("t", "STRING", csv + ", 'edge-schema' = 'src STRING, dst DOUBLE'"),
                "'dst' of the edges has the type DOUBLE");
        mistakes.put(table("t", "STRING", csv + ", 'edge-schema' = 'src, dst'"), "'edge-schema' must list");
        mistakes.put(table("t", "DOUBLE", csv), "both be STRING or both be BIGINT");
        mistakes.put(table("t", "STRING", csv).replace("component", "ring"), "this one has [vertex, ring]");
        mistakes.put(
                table("t", "STRING", csv).replace(", PRIMARY KEY (vertex) NOT ENFORCED", ""),
                "must declare PRIMARY KEY");
        mistakes.put(
                table(
                        "t",
                        "STRING",
                        "'edges.connector' = 'upsert-kafka', 'edges.topic' = 't', 'edges.properties.bootstrap.servers' = 'unused', 'edges.key.format' = 'json', 'edges.value.format' = 'json', 'edges.value.fields-include' = 'EXCEPT_KEY'"),
                "in the option 'edge-key'");
        mistakes.put("SET 'execution.runtime-mode' = 'BATCH';\n" + table("t", "STRING", csv), "batch mode cannot read");
        Iterator<String> words = mistakes.values().iterator();
        assertThat(run(mistakes.keySet().stream()
                        .map(table -> table + "EXPLAIN SELECT * FROM t;\nDROP TABLE t;\n")
                        .collect(Collectors.joining())))
                .hasSameSizeAs(mistakes.keySet())
                .allSatisfy(line -> assertThat(line).contains(words.next()));
    }

    @Test
    void theStatementsOfTheDocsRun() throws Exception {
        Files.writeString(folder.resolve("logins.csv"), "ann,phone\nbob,phone\ncy,laptop\n");
        try (Client client = Client.afresh("docs-")) {
            Payments payments = new Payments(2);
            payments.steps(200).forEach(step -> client.sendAt(0, System.currentTimeMillis(), null, step.debezium()));
            String script = (statementsOf("README.md") + statementsOf("docs/sql.md"))
                    .replace("localhost:9092", Kafka.BROKER.servers())
                    .replace("topic' = 'payments'", "topic' = 'docs-edges'")
                    .replace("topic' = 'rings'", "topic' = 'docs-assignments'");
            try (Program sql = StockFlink.of("2.2").sql(folder, script + "STOP WHEN never;\n")) {
                client.awaitTable(payments.components());
                assertThat(sql.out().lines()).containsExactly("[ann=3, cy=2]");
            }
        }
    }

    private static String statementsOf(String page) throws IOException {
        return Pattern.compile("(?s)```sql\n(.*?)```")
                .matcher(Files.readString(Kafka.ROOT.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
    }

    @Test
    void theJarHoldsNothingButItsOwnPackages() throws IOException {
        try (JarFile jar = new JarFile(StockFlink.SQL_JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("io/tributary/core/Connectivity.class", "io/tributary/shaded/fastutil/HashCommon.class")
                    .allMatch(name -> name.startsWith("io/tributary/"));
        }
    }
}
