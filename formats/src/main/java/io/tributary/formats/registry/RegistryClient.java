package io.tributary.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.typed.RowLayout;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** The two requests of the registry's protocol that a reader needs. It follows no redirect, which would take credentials elsewhere. */
final class RegistryClient {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int CONNECT_MILLIS = 3_000;
    private static final int READ_MILLIS = 10_000;
    private static final int MAX_REFERENCES = 256;

    /** A reply may escape each byte of its schema. */
    private static final int MAX_REPLY = 7 * RowLayout.MAX_SCHEMA_BYTES;

    private final RegistryAccess access;
    private final Optional<SSLSocketFactory> sockets;
    private int server;

    RegistryClient(RegistryAccess access) {
        this.access = access;
        this.sockets = access.sockets();
    }

    /**
     * The schema of an id, or null if the registry itself says that it has none.
     *
     * @throws IOException if it gives no such answer; the next call asks the next server
     * @throws BadInputException if it refuses the credentials
     */
    @Nullable
    Registered fetch(int id) throws IOException {
        try {
            JsonNode schema = get("/schemas/ids/" + id);
            if (schema == null) {
                return null;
            }
            Registered.Type type = type(schema);
            List<String> texts = new ArrayList<>();
            if (type != Registered.Type.JSON) { // such a value is read as any other JSON
                gather(schema, new HashSet<>(), texts);
            }
            return texts.isEmpty()
                    ? new Registered(type, "", texts)
                    : new Registered(type, texts.get(texts.size() - 1), texts.subList(0, texts.size() - 1));
        } catch (BadRecord unusable) {
            return Registered.unusable(unusable.reason());
        } catch (IOException e) {
            server = (server + 1) % access.servers().size();
            throw e;
        }
    }

    private void gather(JsonNode schema, Set<String> seen, List<String> texts) throws IOException, BadRecord {
        for (JsonNode reference : schema.path("references")) {
            String subject =
                    URLEncoder.encode(reference.path("subject").asText(), UTF_8).replace("+", "%20");
            String path = "/subjects/" + subject + "/versions/"
                    + reference.path("version").asInt();
            if (!seen.add(path)) {
                continue;
            }
            if (seen.size() > MAX_REFERENCES) {
                throw new BadRecord("the schema has more than the limit of " + MAX_REFERENCES + " references");
            }
            JsonNode used = get(path + "?deleted=true");
            if (used == null) {
                throw new IOException("it lacks " + path + ", which a schema refers to");
            }
            gather(used, seen, texts);
        }
        texts.add(schema.path("schema").asText());
        if (texts.stream().mapToLong(String::length).sum() > RowLayout.MAX_SCHEMA_BYTES) {
            throw tooLarge();
        }
    }

    /** The type is left out for Avro, and by some registries for every schema. */
    private static Registered.Type type(JsonNode schema) throws BadRecord {
        String text = schema.path("schema").asText().strip();
        String type = schema.path("schemaType").asText("");
        if (type.isEmpty()) {
            boolean json = text.startsWith("{") || text.startsWith("[") || text.startsWith("\"");
            boolean avro = !text.startsWith("{")
                    || Pattern.compile("\"type\"\\s*:\\s*\"(record|enum|fixed|long|int|bytes)\"")
                            .matcher(text)
                            .find()
                    || !text.matches("(?s).*\"(\\$schema|\\$ref|properties|object)\".*");
            return !json ? Registered.Type.PROTOBUF : avro ? Registered.Type.AVRO : Registered.Type.JSON;
        }
        if (!type.matches("AVRO|PROTOBUF|JSON")) {
            throw new BadRecord("the schema is of the unknown type " + BadRecord.quote(type));
        }
        return Registered.Type.valueOf(type);
    }

    private @Nullable JsonNode get(String path) throws IOException, BadRecord {
        URI base = access.servers().get(server);
        HttpURLConnection http =
                (HttpURLConnection) URI.create(base + path).toURL().openConnection();
        http.setConnectTimeout(CONNECT_MILLIS);
        http.setReadTimeout(READ_MILLIS);
        http.setInstanceFollowRedirects(false);
        http.setRequestProperty("Accept", "application/vnd.schemaregistry.v1+json, application/json");
        access.authorization().ifPresent(credentials -> http.setRequestProperty("Authorization", credentials));
        if (http instanceof HttpsURLConnection https) {
            sockets.ifPresent(https::setSSLSocketFactory);
        }
        int status = http.getResponseCode();
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED || status == HttpURLConnection.HTTP_FORBIDDEN) {
            throw new BadInputException("the schema registry at " + base + " refuses access (" + status
                    + "); check basic.auth.user.info or bearer.auth.token in --kafka-config");
        }
        JsonNode reply = body(http, status);
        if (status == HttpURLConnection.HTTP_OK && reply.path("schema").isTextual()) {
            return reply;
        }
        // A proxy, or a wrong path, says 404 too, but without the registry's own codes.
        if (status == HttpURLConnection.HTTP_NOT_FOUND
                && reply.path("error_code").asInt() / 100 == HttpURLConnection.HTTP_NOT_FOUND) {
            return null;
        }
        throw new IOException("it answers " + path + " with status " + status + " and no schema");
    }

    private static JsonNode body(HttpURLConnection http, int status) throws IOException, BadRecord {
        try (InputStream in =
                status < HttpURLConnection.HTTP_BAD_REQUEST ? http.getInputStream() : http.getErrorStream()) {
            byte[] body = in == null ? new byte[0] : in.readNBytes(MAX_REPLY + 1);
            if (body.length > MAX_REPLY && status == HttpURLConnection.HTTP_OK && body[0] == '{') {
                throw tooLarge();
            }
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return JSON.missingNode();
        }
    }

    private static BadRecord tooLarge() {
        return new BadRecord("the schema, with its references, is over the limit of 1 MiB");
    }
}
