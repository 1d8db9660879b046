package io.tributary.system.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** A look-up server on a client's topics. */
public final class Server implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Program program;
    final URI uri;

    public Server(Path folder, Client client, String options) throws Exception {
        this(folder, client, Kafka.BROKER.servers(), options);
    }

    Server(Path folder, Client client, String brokers, String options) throws Exception {
        program = Program.local(folder, command(client, options).replace(Kafka.BROKER.servers(), brokers));
        await().atMost(Client.PATIENCE)
                .untilAsserted(() -> assertThat(program.out()).as(program.err()).endsWith("/\n"));
        uri = URI.create(program.out().strip().replace("Serving on ", ""));
    }

    static String command(Client client, String options) {
        return "serve --port 0 --bootstrap-servers %s --queries kafka:%squeries --answers kafka:%2$sanswers %s"
                .formatted(Kafka.BROKER.servers(), client.prefix, options);
    }

    static String escape(String id) {
        return URLEncoder.encode(id, UTF_8);
    }

    public CompletableFuture<HttpResponse<String>> send(String target, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri.resolve(target));
        if (headers.length > 0) {
            request.headers(headers);
        }
        return HTTP.sendAsync(
                (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body))).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    public int status(String target, String... headers) {
        return send(target, null, headers).join().statusCode();
    }

    JsonNode answer(String target, String body) {
        HttpResponse<String> response = send(target, body).join();
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Client.parse(response.body());
    }

    /** A connection on which these characters were sent. */
    Socket raw(String request) throws IOException {
        Socket socket = new Socket(uri.getHost(), uri.getPort());
        socket.setSoTimeout((int) Client.PATIENCE.toMillis());
        socket.getOutputStream().write(request.getBytes(UTF_8));
        return socket;
    }

    @Override
    public void close() {
        program.close();
    }
}
