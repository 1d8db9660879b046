package io.tributary.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.CodedOutputStream;
import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values in the wire format from a real broker, with their schemas in a real registry: Apicurio, by its compatible API. */
@Tag("slow")
class SchemaRegistryIT {
    private static final String ID =
            "{\"type\":\"record\",\"name\":\"Id\",\"namespace\":\"t\",\"fields\":[{\"name\":\"value\",\"type\":\"string\"}]}";
    private static final String PAIR =
            "{\"type\":\"record\",\"name\":\"Pair\",\"fields\":[{\"name\":\"src\",\"type\":\"string\"},{\"name\":\"dst\",\"type\":\"long\"}]}";

    @TempDir
    static Path folder;

    private static Program registry;
    private static String url;
    private static KafkaProducer<byte[], byte[]> producer;

    @BeforeAll
    static void start() throws Exception {
        int port = JavaProcess.freePort();
        Path jar;
        try (Stream<Path> files = Files.find(
                Kafka.ROOT.resolve("system-tests/target/registry"),
                2,
                (file, attributes) -> file.toString().endsWith("-runner.jar"))) {
            jar = files.findFirst().orElseThrow();
        }
        registry = new Program(
                folder,
                new ProcessBuilder(
                        JavaProcess.java(),
                        "-Xmx400m",
                        "-XX:TieredStopAtLevel=1",
                        "-Dquarkus.http.host=127.0.0.1",
                        "-Dquarkus.http.port=" + port,
                        "-jar",
                        jar.toString()));
        url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", Kafka.BROKER.servers()),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        await().atMost(Client.PATIENCE).ignoreExceptions().until(() -> register("first", "AVRO", ID) > 0);
    }

    @AfterAll
    static void stop() {
        producer.close();
        registry.close();
    }

    @Test
    void avroProtobufAndJsonSchemaGiveWhatPlainJsonGives() throws Exception {
        int avro = register("avro", "AVRO", PAIR);
        int json = register("json", "JSON", "{\"type\":\"object\",\"properties\":{\"src\":{\"type\":\"string\"}}}");
        register("kinds.proto", "PROTOBUF", "syntax = \"proto3\"; package t; enum Op { INSERT = 0; DELETE = 1; }");
        int proto = register(
                "proto",
                "PROTOBUF",
                "syntax = \"proto3\"; package t; import \"kinds.proto\"; message Pair { string src = 1; int64 dst = 2; Op op = 3; }",
                "kinds.proto");
        Random random = new Random(1);
        try (Client typed = new Client();
                Client plain = new Client()) {
            for (int i = 0; i < 3000; i++) {
                String src = "é" + random.nextInt(3000);
                long dst = random.nextInt(3000);
                String text = "{\"src\":\"" + src + "\",\"dst\":" + dst + "}";
                plain.producer.send(plain.edge(i % 3, text));
                send(
                        typed,
                        switch (i % 3) {
                            case 0 -> avro(avro, src, dst);
                            case 1 -> framed(json, text.getBytes(UTF_8));
                            default -> protobuf(proto, src, dst);
                        });
            }
            plain.producer.flush();
            String options = "--bounded --components - ";
            try (Program fromTyped =
                            Program.local(folder, typed.reading(options + "--deletions --schema-registry " + url));
                    Program fromPlain = Program.local(folder, plain.reading(options))) {
                assertThat(fromTyped.assertEnds(0).out().lines().sorted().toList())
                        .hasSizeGreaterThan(3000)
                        .isEqualTo(
                                fromPlain.assertEnds(0).out().lines().sorted().toList());
            }
            try (Program without = Program.local(folder, typed.reading("--bounded"))) {
                assertThat(without.assertEnds(0).err()).contains("pass --schema-registry");
            }
        }
    }

    @Test
    void whileTheRegistryIsAwayQueriesWaitCheckpointsGoOnAndNothingIsRejected() throws Throwable {
        int first = register("away", "AVRO", PAIR);
        int later = register("away", "AVRO", PAIR.replace("Pair", "Later"));
        try (Client client = new Client();
                Program job = Program.local(
                        folder,
                        client.command("--state-dir away --checkpoint-interval 200ms --schema-registry " + url))) {
            send(client, avro(first, "a", 1));
            client.assertConnected("a,1", true);
            AtomicReference<String> query = new AtomicReference<>();
            registry.pauseFor(() -> {
                send(client, avro(later, "b", 1));
                query.set(client.send("a,b"));
                job.awaitErr("waiting for the schema registry");
                Program.awaitCheckpoint(folder.resolve("away"));
                assertThat(client.hasAnswerTo(query.get())).isFalse();
            });
            assertThat(client.answerTo(query.get()).path("connected").asBoolean())
                    .isTrue();

            send(client, avro(987_654, "c", 1));
            client.assertConnected("a,c", false);
            assertThat(client.read("rejects", all -> !all.isEmpty()))
                    .singleElement()
                    .asString()
                    .contains("has no schema 987654");
        }
    }

    private static void send(Client client, byte[] value) throws Exception {
        producer.send(new ProducerRecord<>(client.prefix + "edges", value));
        producer.flush();
    }

    private static byte[] avro(int id, String src, long dst) throws IOException {
        GenericData.Record record = new GenericData.Record(new Schema.Parser().parse(PAIR));
        record.put("src", src);
        record.put("dst", dst);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new GenericDatumWriter<>(record.getSchema())
                .write(record, EncoderFactory.get().directBinaryEncoder(out, null));
        return framed(id, out.toByteArray());
    }

    private static byte[] protobuf(int id, String src, long dst) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CodedOutputStream out = CodedOutputStream.newInstance(bytes);
        out.writeSInt32NoTag(0);
        out.writeString(1, src);
        out.writeInt64(2, dst);
        out.flush();
        return framed(id, bytes.toByteArray());
    }

    private static byte[] framed(int id, byte[] data) {
        return ByteBuffer.allocate(5 + data.length)
                .put((byte) 0)
                .putInt(id)
                .put(data)
                .array();
    }

    private static int register(String subject, String type, String schema, String... references) throws Exception {
        var body = Client.JSON.createObjectNode().put("schema", schema).put("schemaType", type);
        for (String reference : references) {
            body.withArray("references")
                    .addObject()
                    .put("name", reference)
                    .put("subject", reference)
                    .put("version", 1);
        }
        HttpResponse<String> reply = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(url + "/subjects/" + subject + "/versions"))
                                .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() != 200) {
            throw new IOException(reply.body());
        }
        return Client.parse(reply.body()).path("id").asInt();
    }
}
