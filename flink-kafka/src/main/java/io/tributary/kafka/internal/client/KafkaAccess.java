package io.tributary.kafka.internal.client;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.ClusterAuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.NetworkException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** How to reach the brokers: the user's client properties between our defaults and the settings that we depend on. */
public final class KafkaAccess implements Serializable {
    /** The property that names the brokers. */
    public static final String SERVERS = CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG;

    private static final long serialVersionUID = 1L;

    private final Properties given = new Properties();
    private final SettingNames names;

    /** Takes a copy of the properties, which name the brokers. */
    public KafkaAccess(Properties client, SettingNames names) {
        this.given.putAll(client);
        this.names = names;
    }

    /** What messages call the settings. */
    public SettingNames names() {
        return names;
    }

    private String servers() {
        return String.valueOf(given.get(SERVERS));
    }

    /** The properties of an admin client. */
    public Properties admin() {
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

    /** The properties of any client: the user's overrule the defaults, and the fixed ones overrule both. */
    public Properties merge(Map<String, String> defaults, Map<String, String> fixed) {
        Properties merged = new Properties();
        merged.setProperty("enable.metrics.push", "false");
        merged.putAll(defaults);
        merged.putAll(given);
        merged.putAll(fixed);
        return merged;
    }

    /**
     * Makes a client.
     *
     * @throws RetriableException if no broker's name resolves, as happens in an outage where names follow the brokers
     */
    public <C> C open(Supplier<C> client) {
        try {
            return client.get();
        } catch (KafkaException e) {
            if (e.getCause() instanceof ConfigException cause
                    && String.valueOf(cause.getMessage()).startsWith("No resolvable bootstrap")) {
                throw new NetworkException(cause.getMessage());
            }
            throw e;
        }
    }

    /** A failure to read a topic, in a user's words. */
    public KafkaProblem explain(Throwable failure, String topic) {
        return explain(failure, topic, "Read");
    }

    /** A client's failure in a user's words, given the permission that its work needs beside Describe. */
    public KafkaProblem explain(Throwable failure, String topic, String permission) {
        Throwable root = failure;
        while (root.getCause() != null && !(root instanceof ApiException)) {
            root = root.getCause();
        }
        if (root instanceof UnknownTopicOrPartitionException || root instanceof InvalidTopicException) {
            return KafkaProblem.mistake("the topic " + topic + " does not exist at " + servers());
        }
        if (root instanceof AuthenticationException) {
            return new KafkaProblem("the broker at " + servers() + " refused the login; check " + names.properties()
                    + ": " + root.getMessage());
        }
        if (root instanceof AuthorizationException refusal) {
            return new KafkaProblem("the broker at " + servers() + " denies access to the topic " + topic + "; grant "
                    + grant(refusal, permission) + " to the user in " + names.properties());
        }
        if (root instanceof RetriableException) {
            return new KafkaProblem("cannot reach a broker at " + servers() + " for the topic " + topic + "; check "
                    + names.servers() + " and, if the broker wants TLS or SASL, " + names.properties());
        }
        if (Arrays.stream(root.getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
            // The parser's own message quotes the place where it stopped, which may be the password.
            return KafkaProblem.mistake(names.properties() + ": the value of sasl.jaas.config is malformed");
        }
        return new KafkaProblem("cannot use Kafka at " + servers() + ": " + root.getMessage());
    }

    private static String grant(AuthorizationException refusal, String permission) {
        if (refusal instanceof TransactionalIdAuthorizationException) {
            return "Write and Describe on the job's transactional ids";
        }
        if (refusal instanceof GroupAuthorizationException group) {
            return "Read on the group " + group.groupId();
        }
        return refusal instanceof ClusterAuthorizationException
                ? permission + " on it, or IdempotentWrite on the cluster,"
                : permission + " and Describe on it";
    }
}
