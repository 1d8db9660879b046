package io.tributary.flink.internal.replica;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.Component;
import io.tributary.core.Connectivity;
import io.tributary.core.IdType;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Warns once of each id in the graph that looks like a placeholder. It asks the graph about its short list now and
 * then, which costs nothing for each edge.
 */
@SuppressWarnings("deprecation") // it is deprecated for users only
public final class JunkWatch<V> {
    private static final Logger LOG = LoggerFactory.getLogger(JunkWatch.class);
    private static final List<String> WORDS = List.of(
            "null", "undefined", "anonymous", "unknown", "none", "nil", "nan", "n/a", "guest", "(null)", "(not set)");
    private static final List<String> OTHERS = List.of(
            "",
            " ",
            "NaN",
            "NA",
            "#N/A",
            "<NA>",
            "\\N",
            "[object Object]",
            "0.0.0.0",
            "00:00:00:00:00:00",
            "00000000-0000-0000-0000-000000000000",
            "0x" + "0".repeat(40),
            "__debezium_unavailable_value",
            "X19kZWJleml1bV91bmF2YWlsYWJsZV92YWx1ZQ==",
            "02:00:00:00:00:00");

    /** Pipelines hash emails before they see that there is none. */
    private static final List<String> HASHED = List.of("", " ", "null", "NULL", "None", "nan", "undefined");

    private final List<V> unseen = new ArrayList<>();

    private final boolean changing;

    public JunkWatch(GraphSpec<V> spec) {
        IdType<V> type = spec.type();
        IdentityTypes types = spec.get(EngineOptions.TYPES);
        changing = spec.changing();
        if (type.equals(IdType.TEXT)) {
            Stream<String> words = WORDS.stream()
                    .flatMap(word -> Stream.of(
                            word,
                            word.toUpperCase(Locale.ROOT),
                            Character.toUpperCase(word.charAt(0)) + word.substring(1)));
            Stream<String> zeros = IntStream.rangeClosed(4, 64).mapToObj("0"::repeat);
            Stream.of(words, zeros, OTHERS.stream(), hashes())
                    .flatMap(values -> values)
                    .flatMap(value -> types.meanings(value).stream())
                    .distinct()
                    .forEach(id -> unseen.add(type.javaType().cast(id)));
        }
    }

    private static Stream<String> hashes() {
        return Stream.of("MD5", "SHA-1", "SHA-256", "SHA-512")
                .flatMap(algorithm -> HASHED.stream().flatMap(value -> hash(algorithm, value).stream()))
                .flatMap(hash -> Stream.of(
                        HexFormat.of().formatHex(hash),
                        HexFormat.of().withUpperCase().formatHex(hash),
                        Base64.getEncoder().encodeToString(hash)));
    }

    private static Optional<byte[]> hash(String algorithm, String value) {
        try {
            return Optional.of(MessageDigest.getInstance(algorithm).digest(value.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            return Optional.empty(); // a JVM in FIPS mode has no MD5
        }
    }

    /** The ids to ask a graph about. */
    public List<V> unseen() {
        return unseen;
    }

    void check(Connectivity<V> graph) {
        notice(graph.components(unseen));
    }

    /** Takes a graph's answer. */
    public void notice(List<Component<V>> components) {
        for (Component<V> component : components) {
            if (component.known() && unseen.remove(component.vertex())) {
                LOG.warn(
                        changing
                                ? "The id \"{}\" looks like a placeholder, and joins all that touches it ({} vertices so far). If it is one, send a change that blocks it."
                                : "The id \"{}\" looks like a placeholder, and all that touches it is joined for good ({} vertices so far). If it is one, block it (--block-id) and rebuild.",
                        component.vertex(),
                        component.size());
            }
        }
    }
}
