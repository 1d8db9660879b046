package io.tributary.formats.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.tributary.formats.registry.Registry;
import io.tributary.formats.registry.RegistryAccess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A server on loopback that answers as a schema registry does, or fails as one can. The real one is in the system tests. */
public final class LocalRegistry implements AutoCloseable {
    public final List<String> warnings = new ArrayList<>();

    /** If not 0, every answer has this status and a page of HTML. */
    public volatile int failure;

    public volatile String authorization;

    private final Map<String, String> replies = new ConcurrentHashMap<>();
    private final HttpServer server;
    private int ids;

    public LocalRegistry() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            authorization = exchange.getRequestHeaders().getFirst("Authorization");
            String reply = replies.get(exchange.getRequestURI().getPath());
            byte[] body = (failure != 0 ? "<html>" : reply == null ? "{\"error_code\":40403}" : reply).getBytes(UTF_8);
            exchange.sendResponseHeaders(failure != 0 ? failure : reply == null ? 404 : 200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
    }

    /** Registers a schema, whose subject is its id, and which refers to some earlier ones. */
    public int add(String type, String schema, int... references) {
        var reply = new ObjectMapper().createObjectNode().put("schema", Reading.json(schema));
        if (!type.equals("AVRO")) {
            reply.put("schemaType", type);
        }
        for (int reference : references) {
            reply.withArray("references")
                    .addObject()
                    .put("subject", "a b/" + reference)
                    .put("version", 1);
        }
        replies.put("/schemas/ids/" + ++ids, reply.toString());
        replies.put("/subjects/a b/" + ids + "/versions/1", reply.toString());
        return ids;
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public Registry connect(String... settings) {
        Properties client = new Properties();
        Stream.of(settings).forEach(setting -> client.setProperty(setting.split("=", 2)[0], setting.split("=", 2)[1]));
        return new Registry(new RegistryAccess(url(), client), warnings::add);
    }

    public static byte[] framed(int id, byte[] data) {
        return ByteBuffer.allocate(5 + data.length)
                .put((byte) 0)
                .putInt(id)
                .put(data)
                .array();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
