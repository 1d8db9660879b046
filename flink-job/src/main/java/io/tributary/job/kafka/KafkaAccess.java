package io.tributary.job.kafka;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** How to reach the brokers: the user's client properties between our defaults and the settings that we depend on. */
public final class KafkaAccess implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String SERVERS = CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG;

    /** How long a producer waits for a broker that is down. */
    private static final String PATIENCE_MILLIS = "3600000";

    private final Properties given = new Properties();

    /**
     * Reads the properties file, if any.
     *
     * @throws BadInputException if it is unreadable, or neither names a broker
     */
    public KafkaAccess(@Nullable String servers, @Nullable Path propertiesFile) {
        if (propertiesFile != null) {
            try (InputStream in = Files.newInputStream(propertiesFile)) {
                // As Kafka's own tools read it, but for the byte-order mark that Windows editors add.
                given.load(new StringReader(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
                        .replaceFirst("^\u00EF\u00BB\u00BF", "")));
            } catch (IOException e) {
                throw SourceFile.unreadable(propertiesFile.toString(), e);
            } catch (IllegalArgumentException e) {
                throw new BadInputException(propertiesFile + ": a backslash must be doubled in a properties file");
            }
        }
        if (servers != null) {
            given.setProperty(SERVERS, servers);
        }
        if (!given.containsKey(SERVERS)) {
            throw new BadInputException("a kafka: source or target needs --bootstrap-servers HOST:PORT");
        }
    }

    String servers() {
        return given.getProperty(SERVERS);
    }

    Properties admin() {
        return merge(Map.of(), Map.of());
    }

    /** The properties of a source's consumer. */
    public Properties consumer() {
        return merge(
                Map.of("max.poll.records", "8192", "receive.buffer.bytes", "-1", "fetch.max.wait.ms", "100"),
                Map.of(
                        "isolation.level", "read_committed", // an aborted edge could never be unmerged
                        "auto.offset.reset", "none", // lost records must not be passed over in silence
                        "enable.auto.commit", "false",
                        "allow.auto.create.topics", "false"));
    }

    Properties producer() {
        return merge(
                Map.of(
                        "linger.ms", "1",
                        "batch.size", "131072",
                        "delivery.timeout.ms", PATIENCE_MILLIS,
                        "max.block.ms", PATIENCE_MILLIS,
                        "transaction.timeout.ms", "900000"), // the most that a stock broker allows
                Map.of());
    }

    private Properties merge(Map<String, String> defaults, Map<String, String> fixed) {
        Properties merged = new Properties();
        merged.setProperty("enable.metrics.push", "false");
        merged.putAll(defaults);
        merged.putAll(given);
        merged.putAll(fixed);
        return merged;
    }

    /** A client's failure in a user's words. */
    RuntimeException explain(Throwable failure, String topic) {
        Throwable root = failure;
        while (root.getCause() != null && !(root instanceof ApiException)) {
            root = root.getCause();
        }
        if (root instanceof UnknownTopicOrPartitionException || root instanceof InvalidTopicException) {
            return new BadInputException("the topic " + topic + " does not exist at " + servers());
        }
        if (root instanceof AuthenticationException) {
            return new KafkaProblem(
                    "the broker at " + servers() + " refused the login; check --kafka-config: " + root.getMessage());
        }
        if (root instanceof RetriableException) {
            return new KafkaProblem("cannot reach a broker at " + servers() + " for the topic " + topic
                    + "; check --bootstrap-servers and, if the broker wants TLS or SASL, --kafka-config");
        }
        if (Arrays.stream(root.getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
            // The parser's own message quotes the place where it stopped, which may be the password.
            return new BadInputException("--kafka-config: the value of sasl.jaas.config is malformed");
        }
        return new KafkaProblem("cannot use Kafka at " + servers() + ": " + root.getMessage());
    }
}
