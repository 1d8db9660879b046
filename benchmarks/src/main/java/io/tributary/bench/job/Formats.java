package io.tributary.bench.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.tributary.bench.Target;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The same edges in formats with a schema and in text: Parquet as DuckDB writes it, and Avro from a topic. */
record Formats(Rig rig, EdgeList graph, Race race) {
    private static final String SCHEMA =
            "{\"type\":\"record\",\"name\":\"Edge\",\"fields\":[{\"name\":\"src\",\"type\":\"string\"},{\"name\":\"dst\",\"type\":\"string\"}]}";
    private static final byte[] FIRST_SCHEMA = {0, 0, 0, 0, 1};

    void measure() throws Exception {
        ofFiles();
        ofTopics();
    }

    private void ofFiles() throws Exception {
        graph.writeCsv(rig.folder.resolve("edges.csv"));
        List<Race.Entrant> entrants = new ArrayList<>(List.of(file("edges.csv")));
        for (String type : List.of("VARCHAR", "BIGINT")) {
            try (Connection db = DriverManager.getConnection("jdbc:duckdb:");
                    Statement statement = db.createStatement()) {
                String folder = rig.folder.toString().replace("'", "''");
                statement.execute(
                        "COPY (FROM read_csv('%s/edges.csv', header = false, columns = {src: '%s', dst: '%2$s'})) TO '%1$s/%2$s.parquet'"
                                .formatted(folder, type));
            }
            entrants.add(file(type + ".parquet"));
        }
        List<Race.Result> results = race.run("Files", graph.generator.edges(), "edges", entrants);
        rig.report.verdicts(
                Target.atLeast("Parquet of strings over CSV", 1)
                        .judge(results.get(1).over(results.get(0))),
                Target.atLeast("Parquet of integers over CSV", 1)
                        .judge(results.get(2).over(results.get(0))));
    }

    private Race.Entrant file(String name) {
        return new Race.Entrant("file", name, Rig.tributary("run --edges " + name), graph::check);
    }

    /** The job asks for the one schema once, so what serves it does not bear on the time. */
    private void ofTopics() throws Exception {
        load();
        HttpServer registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        byte[] reply = Rig.JSON.writeValueAsBytes(Map.of("schema", SCHEMA));
        registry.createContext("/schemas/ids/1", exchange -> {
            exchange.sendResponseHeaders(200, reply.length);
            exchange.getResponseBody().write(reply);
            exchange.close();
        });
        registry.start();
        try {
            String command = "run --bounded --bootstrap-servers " + rig.broker().servers() + " --edges kafka:";
            List<Race.Result> results = race.run(
                    "Topics",
                    graph.generator.edges(),
                    "edges",
                    List.of(
                            new Race.Entrant("topic", "JSON", Rig.tributary(command + "as-json"), graph::check),
                            new Race.Entrant(
                                    "topic",
                                    "Avro",
                                    Rig.tributary(command + "as-avro --schema-registry http://127.0.0.1:"
                                            + registry.getAddress().getPort()),
                                    graph::check)));
            rig.report.summary(
                    Target.atLeast("Avro over JSON", 0.8).judge(results.get(1).over(results.get(0))));
        } finally {
            registry.stop(0);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a lost record would show in the counts
    private void load() throws IOException, InterruptedException {
        rig.broker().createTopic("as-json", 2);
        rig.broker().createTopic("as-avro", 2);
        Map<String, Object> settings =
                Map.of("bootstrap.servers", rig.broker().servers(), "batch.size", "262144", "linger.ms", "50");
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        BinaryEncoder avro = EncoderFactory.get().directBinaryEncoder(value, null);
        try (KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            graph.forEach((src, dst) -> {
                value.reset();
                value.write(FIRST_SCHEMA);
                avro.writeString(Integer.toString(src));
                avro.writeString(Integer.toString(dst));
                producer.send(new ProducerRecord<>("as-avro", value.toByteArray()));
                producer.send(new ProducerRecord<>(
                        "as-json", ("{\"src\":\"" + src + "\",\"dst\":\"" + dst + "\"}").getBytes(UTF_8)));
            });
        }
    }
}
