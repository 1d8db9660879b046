package io.tributary.system.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Look-ups over HTTP, in front of a real job and of none. */
class ServeIT {
    private static final List<String> ODD =
            List.of("a/b", "\"q'", "100%", "a+b c", "<b>&amp;", "Ярослав", "名前😀", "x;y=z#?\\");

    @TempDir
    Path folder;

    @Test
    void sixteenCallersOnTwoServersGetNoStaleOrSwappedAnswer() throws Exception {
        ExecutorService callers = Executors.newFixedThreadPool(16);
        try (Client client = new Client();
                Program job = Program.local(folder, client.command("--parallelism 2"));
                Server first = new Server(folder, client, "--timeout 60s");
                Server second = new Server(folder, client, "--timeout 60s")) {
            List<Callable<Void>> rounds = IntStream.range(0, 1000)
                    .<Callable<Void>>mapToObj(round -> () -> {
                        writeThenAsk(client, round % 2 == 0 ? first : second, round);
                        return null;
                    })
                    .toList();
            for (Future<Void> round : callers.invokeAll(rounds)) {
                round.get();
            }
            String batch = IntStream.range(0, 1000)
                    .mapToObj(i -> "{\"id\":%d,\"vertex\":\"v%d\"}".formatted(i % 7, i))
                    .collect(Collectors.joining(",", "[", ",{\"op\":\"none\"},{\"op\":\"stats\"}]"));
            JsonNode answers = first.answer("v1/queries", batch);
            assertThat(IntStream.range(0, 1000))
                    .allMatch(i -> answers.get(i).get("vertex").asText().equals("v" + i)
                            && answers.get(i).get("id").intValue() == i % 7);
            assertThat(answers.get(1000).fieldNames()).toIterable().containsExactly("error");
            assertThat(answers.get(1001).toString())
                    .isEqualTo(
                            "{\"op\":\"stats\",\"vertices\":2000,\"edges\":1000,\"components\":1000,\"largest\":2,\"complete\":true}");
            assertThat(first.answer("v1/queries", "[]")).isEmpty();
            assertRefused(first.send("v1/path?src=a&dst=b", null), 400, "--paths");
            assertThat(first.program.terminate().assertEnds(0).err()).isEmpty();
        } finally {
            callers.shutdownNow();
        }
    }

    private static void writeThenAsk(Client client, Server server, int round) throws Exception {
        String src = ODD.get(round % ODD.size()) + round;
        String dst = round + ODD.get(round / ODD.size() % ODD.size());
        client.write(round % 3, Client.JSON.writeValueAsString(Map.of("src", src, "dst", dst)));
        assertThat(server.answer("v1/connected?src=" + Server.escape(src) + "&dst=" + Server.escape(dst), null))
                .isEqualTo(Client.JSON.valueToTree(
                        Map.of("op", "connected", "src", src, "dst", dst, "connected", true, "complete", true)));
    }

    private static void assertRefused(CompletableFuture<HttpResponse<String>> reply, int status, String words) {
        assertThat(reply.join().statusCode()).as(reply.join().body()).isEqualTo(status);
        assertThat(Client.parse(reply.join().body()).get("error").asText()).contains(words);
    }

    @Test
    void eachRefusalHasItsStatus() throws Exception {
        Files.writeString(folder.resolve("token"), "open-sesame\n");
        String[] token = {"Authorization", "Bearer open-sesame"};
        try (Client client = new Client();
                Server server =
                        new Server(folder, client, "--token-file token --timeout 3s --max-waiting 2 --ids int64")) {
            assertRefused(server.send("v1/stats", null), 401, "token");
            assertRefused(server.send("v1/queries", "[]", "Authorization", "Bearer open-sesam"), 401, "token");
            assertRefused(server.send("v1/component?vertex=ann", null, token), 400, "whole number");
            assertRefused(server.send("v1/queries", "[", token), 400, "not JSON");
            assertRefused(server.send("v1/edges", null, token), 404, "no such route");
            assertRefused(server.send("v1/stats", "", token), 405, "GET");
            assertRefused(server.send("v1/queries", " ".repeat(5 << 20), token), 413, "4 MiB");
            assertRefused(server.send("v1/queries", "[" + "{},".repeat(10_000) + "{}]", token), 413, "10000 queries");
            assertRefused(server.send("healthz", null, "Origin", "http://localhost:1"), 403, "origin");
            try (Socket renamed = server.raw("GET / HTTP/1.1\r\nHost: example.org\r\n\r\n");
                    Socket chunked = server.raw(
                            "POST /v1/queries HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer open-sesame\r\nTransfer-Encoding: chunked\r\n\r\n500000\r\n"
                                    + " ".repeat(5 << 20))) {
                assertThat(renamed.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 403");
                assertThat(chunked.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 413");
            }
            assertRefused(server.send("v1/component?vertex=" + "1".repeat(33_000), null, token), 400, "too long");
            assertThat(Stream.of("", "healthz", "openapi.json").map(server::status))
                    .containsOnly(200);

            List<CompletableFuture<HttpResponse<String>>> waiting = Stream.generate(
                            () -> server.send("v1/stats", null, token))
                    .limit(2)
                    .toList();
            client.read("queries", all -> all.size() == 2);
            assertRefused(server.send("v1/stats", null, token), 429, "2 requests");
            waiting.forEach(reply -> assertRefused(reply, 504, "the job may be down"));
            assertThat(server.program.err() + server.program.out()).doesNotContain("sesam");
        }
    }

    @Test
    @Tag("slow")
    void anOpenAddressNeedsATokenAndTheTopicsMustBeThere() throws Exception {
        try (Client client = new Client()) {
            Program.local(folder, Server.command(client, "--host 0.0.0.0"))
                    .assertFails(2, "--token-file", "--no-token");
            Program.local(folder, Server.command(client, "").replace("queries --answers", "absent --answers"))
                    .assertFails(2, "absent does not exist");
        }
    }

    /** The test plays the job, to send what no job does at will. */
    @Test
    @Tag("slow")
    void strayAnswersAndAClientThatLeavesDoNoHarmAndANewPartitionIsRead() throws Exception {
        try (Client client = new Client();
                Server server = new Server(folder, client, "--max-waiting 1 --timeout 60s")) {
            try (Socket leaving = server.raw("GET /v1/stats HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
                client.read("queries", all -> all.size() == 1);
            }
            await().until(() -> server.send("v1/queries", "[]").join().statusCode() == 200);
            CompletableFuture<HttpResponse<String>> reply = server.send("v1/queries", "[{\"n\":0},{\"n\":1}]");
            Map<Integer, String> ids = client.read("queries", all -> all.size() == 3).stream()
                    .collect(Collectors.toMap(
                            query -> query.path("n").asInt(-1),
                            query -> query.get("id").asText()));
            Kafka.BROKER
                    .admin()
                    .createPartitions(Map.of(client.prefix + "answers", NewPartitions.increaseTo(3)))
                    .all()
                    .get();
            try (KafkaProducer<String, String> job = Kafka.BROKER.producer(Map.of())) {
                int number = 0;
                for (String id : List.of(ids.get(-1), "other", ids.get(1) + "x", ids.get(1), ids.get(1), ids.get(0))) {
                    job.send(new ProducerRecord<>(
                            client.prefix + "answers", 2, id, "{\"id\":\"" + id + "\",\"n\":" + number++ + "}"));
                }
            }
            assertThat(reply.join().body()).isEqualTo("[{\"n\":5},{\"n\":3}]");
        }
    }

    @Test
    @Tag("slow")
    void aSlowClientIsCutOff() throws Exception {
        try (Client client = new Client();
                Server server = new Server(folder, client, "--max-waiting 1");
                Socket head = server.raw("GET /v1/sta");
                Socket body =
                        server.raw("POST /v1/queries HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n[")) {
            await().until(() -> server.send("v1/queries", "[]").join().statusCode() == 429);
            assertThat(head.getInputStream().read()).isEqualTo(-1);
            assertThat(body.getInputStream().read()).isEqualTo(-1);
            await().until(() -> server.send("v1/queries", "[]").join().statusCode() == 200);
        }
    }

    @Test
    @Tag("slow")
    void itOutlastsARestartOfTheJobAndOfTheBroker() throws Exception {
        Kafka.saslConfig(folder, "password=\"" + Kafka.PASSWORD + "\"");
        try (Client client = new Client();
                Server server = new Server(
                        folder, client, Kafka.SASL_SERVERS, "--timeout 80s --kafka-config kafka.properties")) {
            String command = client.command("--state-dir state --exactly-once");
            try (Program job = Program.local(folder, command)) {
                writeThenAsk(client, server, 0);
            }
            Kafka.BROKER.stop();
            CompletableFuture<HttpResponse<String>> meanwhile = server.send("v1/stats", null);
            try {
                await().atMost(Client.PATIENCE).until(() -> server.status("healthz") == 503);
            } finally {
                Kafka.BROKER.restart();
            }
            await().atMost(Client.PATIENCE).until(() -> server.status("healthz") == 200);
            try (Program job = Program.local(folder, command)) {
                assertThat(meanwhile.join().body()).contains("\"edges\":1,");
                writeThenAsk(client, server, 1);
            }
        }
    }
}
