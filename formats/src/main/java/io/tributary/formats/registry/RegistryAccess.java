package io.tributary.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadInputException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Where a schema registry is, and the credentials for it, under the names that Confluent's clients give them. */
public final class RegistryAccess implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String PREFIX = "schema.registry.";

    private final ArrayList<URI> servers = new ArrayList<>();
    private final HashMap<String, String> settings = new HashMap<>();

    /**
     * Takes the value of {@code --schema-registry}, which may list several servers, and the client's properties.
     *
     * @throws IllegalArgumentException with a message that names the option
     */
    public RegistryAccess(String urls, Properties client) {
        for (String url : urls.split(",", -1)) {
            servers.add(server(url.strip().replaceFirst("/+$", "")));
        }
        for (String name : client.stringPropertyNames()) {
            if (name.startsWith(PREFIX)) {
                settings.put(
                        name.substring(PREFIX.length()),
                        client.getProperty(name).strip());
            } else if (name.startsWith("basic.auth.") || name.startsWith("bearer.auth.")) {
                settings.putIfAbsent(name, client.getProperty(name).strip());
            }
        }
        if (settings.getOrDefault("bearer.auth.token", "").chars().anyMatch(c -> c < ' ' || c > '~')) {
            throw new IllegalArgumentException("--kafka-config: bearer.auth.token holds a character that no token has");
        }
    }

    /** The message never repeats the URL, which may hold a password. */
    private static URI server(String url) {
        if (url.contains("@")) {
            throw new IllegalArgumentException(
                    "--schema-registry must hold no credentials; put basic.auth.user.info=USER:PASSWORD into --kafka-config");
        }
        try {
            URI server = new URI(url);
            if (url.matches("https?://[^/?#]+(/[^?#]*)?") && server.toURL().getPort() <= 0xFFFF) {
                return server;
            }
            throw new URISyntaxException(url, "no HTTP");
        } catch (URISyntaxException | MalformedURLException | IllegalArgumentException e) {
            throw new IllegalArgumentException("--schema-registry must be a URL such as http://localhost:8081", e);
        }
    }

    List<URI> servers() {
        return servers;
    }

    /** The value of the header {@code Authorization}. */
    Optional<String> authorization() {
        return Optional.ofNullable(settings.get("bearer.auth.token"))
                .map(token -> "Bearer " + token)
                .or(() -> Optional.ofNullable(settings.get("basic.auth.user.info"))
                        .map(user -> "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8))));
    }

    /** Sockets with the user's stores of keys and of trust, if either is given. */
    Optional<SSLSocketFactory> sockets() {
        try {
            KeyStore keys = store("keystore");
            KeyStore trust = store("truststore");
            if (keys == null && trust == null) {
                return Optional.empty();
            }
            KeyManagerFactory ours = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            ours.init(
                    keys,
                    settings.getOrDefault("ssl.key.password", settings.getOrDefault("ssl.keystore.password", ""))
                            .toCharArray());
            TrustManagerFactory theirs = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            theirs.init(trust);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(ours.getKeyManagers(), theirs.getTrustManagers(), null);
            return Optional.of(context.getSocketFactory());
        } catch (IOException | GeneralSecurityException e) {
            throw new BadInputException(
                    "--kafka-config: cannot use the stores of " + PREFIX + "ssl: " + e.getMessage());
        }
    }

    private @Nullable KeyStore store(String kind) throws IOException, GeneralSecurityException {
        String location = settings.get("ssl." + kind + ".location");
        if (location == null) {
            return null;
        }
        String type = settings.getOrDefault("ssl." + kind + ".type", KeyStore.getDefaultType());
        String password = settings.get("ssl." + kind + ".password");
        boolean pem = type.equalsIgnoreCase("PEM") && kind.equals("truststore");
        KeyStore store = KeyStore.getInstance(pem ? KeyStore.getDefaultType() : type);
        try (InputStream in = new FileInputStream(location)) {
            store.load(pem ? null : in, password == null ? null : password.toCharArray());
            for (Certificate certificate :
                    pem ? CertificateFactory.getInstance("X.509").generateCertificates(in) : List.<Certificate>of()) {
                store.setCertificateEntry("authority " + store.size(), certificate);
            }
        }
        return store;
    }

    @Override
    public String toString() {
        return servers.stream().map(URI::toString).collect(Collectors.joining(","));
    }
}
