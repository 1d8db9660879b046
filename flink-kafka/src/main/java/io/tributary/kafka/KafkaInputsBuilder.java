package io.tributary.kafka;

import io.tributary.core.IdType;
import io.tributary.flink.Change;
import io.tributary.flink.ConnectedComponentsBuilder;
import io.tributary.flink.Consistency;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Event;
import io.tributary.flink.Query;
import io.tributary.flink.RejectedEdge;
import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.SettingNames;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.schema.EdgeSchemaFormat;
import io.tributary.kafka.internal.schema.QuerySchemaFormat;
import io.tributary.kafka.internal.wiring.Feed;
import io.tributary.kafka.internal.wiring.ReadOptions;
import io.tributary.kafka.internal.wiring.Wiring;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/**
 * The topics of a graph, and how they are reached and read. A bad value fails at once.
 *
 * <p>A deserializer may give any number of items for a record, and passes over one by giving none. If it throws, the
 * task fails and names the record, as going on without an edge could give wrong answers. The job's restart strategy then
 * applies, since the cause may pass, as with a schema registry that is down. For a schema that needs only the
 * value, use {@link KafkaRecordDeserializationSchema#valueOnly}.
 *
 * @param <V> the type of ids
 */
public final class KafkaInputsBuilder<V> {
    private static final SettingNames SETTING_NAMES =
            new SettingNames("bootstrapServers()", "the client properties", "skipLostEdges()");
    private static final Duration MAX_LATENESS = Duration.ofDays(36_500);

    private final IdType<V> type;
    private final String name;
    private final Properties properties = new Properties();
    private final Map<String, EdgeTopic<?, V>> edges = new LinkedHashMap<>();
    private final Map<String, KafkaRecordDeserializationSchema<Query<V>>> queries = new LinkedHashMap<>();
    private @Nullable String servers;
    private boolean bounded;
    private boolean skipLostEdges;
    private boolean ordered;
    private @Nullable Duration lateness;
    private @Nullable Duration maxFuture;

    private record EdgeTopic<I, V>(
            KafkaRecordDeserializationSchema<I> schema, SerializableFunction<I, Change<V>> asChange) {}

    KafkaInputsBuilder(IdType<V> type, String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("the name is blank; give one that stays the same across savepoints");
        }
        this.type = Objects.requireNonNull(type);
        this.name = name;
    }

    /** The brokers, as {@code HOST:PORT} with commas between. It overrules the one in {@link #properties}. */
    public KafkaInputsBuilder<V> bootstrapServers(String servers) {
        if (servers.isBlank()) {
            throw new IllegalArgumentException("bootstrapServers is blank; give HOST:PORT");
        }
        this.servers = servers;
        return this;
    }

    /**
     * Adds properties of Kafka's clients, such as for TLS and SASL. The guarantee depends on {@code isolation.level},
     * {@code auto.offset.reset} and {@code enable.auto.commit}, so those are ignored.
     */
    public KafkaInputsBuilder<V> properties(Properties client) {
        client.stringPropertyNames().forEach(key -> properties.setProperty(key, client.getProperty(key)));
        properties.putAll(client); // the values that are not text
        return this;
    }

    /** Adds a topic of edges. */
    public KafkaInputsBuilder<V> edges(String topic, KafkaRecordDeserializationSchema<Edge<V>> deserializer) {
        edges.put(
                unused(topic),
                new EdgeTopic<>(Objects.requireNonNull(deserializer), edge -> Change.insert(edge.src(), edge.dst())));
        return this;
    }

    /** Adds a topic of events, each of which links the ids that it holds. */
    public KafkaInputsBuilder<V> events(String topic, KafkaRecordDeserializationSchema<Event<V>> deserializer) {
        edges.put(unused(topic), new EdgeTopic<>(Objects.requireNonNull(deserializer), Change::link));
        return this;
    }

    /**
     * Reads edges and events in the one order that {@link #changes} have. Call it for a graph with {@linkplain
     * ConnectedComponentsBuilder#limit limits} that is not under event time, from its first run on: positions that were saved
     * without it are not found with it.
     */
    public KafkaInputsBuilder<V> inOrder() {
        ordered = true;
        return this;
    }

    /**
     * Adds a topic of changes, for a graph with {@link ConnectedComponentsBuilder#deletions} or a window. One subtask then
     * reads all topics of edges and changes. It keeps each partition in its order, and merges partitions by timestamp,
     * waiting for any that has unread records. An insert has its record's timestamp as its time.
     */
    public KafkaInputsBuilder<V> changes(String topic, KafkaRecordDeserializationSchema<Change<V>> deserializer) {
        edges.put(unused(topic), new EdgeTopic<>(Objects.requireNonNull(deserializer), change -> change));
        ordered = true;
        return this;
    }

    /**
     * Under event time, and for changes, sends an insert whose timestamp is further ahead of the clock than this to {@link
     * KafkaInputs#rejects}. The default is a day under event time, and no limit for changes: set one with a window.
     */
    public KafkaInputsBuilder<V> maxFuture(Duration ahead) {
        if (ahead.isNegative() || ahead.compareTo(MAX_LATENESS) > 0) {
            throw new IllegalArgumentException("maxFuture is " + ahead + "; use 0 to 100 years");
        }
        this.maxFuture = ahead;
        return this;
    }

    /** Adds a topic of queries. */
    public KafkaInputsBuilder<V> queries(String topic, KafkaRecordDeserializationSchema<Query<V>> deserializer) {
        queries.put(unused(topic), Objects.requireNonNull(deserializer));
        return this;
    }

    /**
     * Stops at the ends that the topics have when the job starts. By default they are read for ever. Every answer then
     * covers the edges up to those ends, and none that is written while the job starts or later.
     */
    public KafkaInputsBuilder<V> bounded() {
        bounded = true;
        return this;
    }

    /** Goes on with a warning if edges were deleted from a topic before they were read. By default the job fails. */
    public KafkaInputsBuilder<V> skipLostEdges() {
        skipLostEdges = true;
        return this;
    }

    /**
     * Call this for a graph under {@link Consistency#EVENT_TIME}, and for no other. An edge, and a query that names no time, has its record's
     * timestamp. The watermark stalls neither on an empty partition nor on a quiet one.
     *
     * @param lateness how much older an edge may be than one that was written before it
     */
    public KafkaInputsBuilder<V> eventTime(Duration lateness) {
        if (lateness.isNegative() || lateness.compareTo(MAX_LATENESS) > 0) {
            throw new IllegalArgumentException("lateness is " + lateness + "; use 0 to 100 years");
        }
        this.lateness = lateness;
        return this;
    }

    /** Adds the sources to a job. No broker is asked until the job runs. */
    public KafkaInputs<V> build(StreamExecutionEnvironment env) {
        if (servers != null) {
            properties.setProperty(KafkaAccess.SERVERS, servers);
        }
        if (!properties.containsKey(KafkaAccess.SERVERS)) {
            throw new IllegalStateException("no broker was named; call bootstrapServers");
        }
        if (edges.isEmpty()) {
            throw new IllegalStateException("no edge topic was named; call edges");
        }
        boolean timed = lateness != null;
        if (timed && ordered) {
            throw new IllegalStateException(
                    "changes or inOrder, and eventTime do not go together; a changing graph has no past, and event time has an order of its own");
        }
        List<Feed<EdgeBlock<V>, RejectedEdge<V>>> edgeFeeds = new ArrayList<>();
        edges.forEach((topic, read) ->
                edgeFeeds.add(new Feed.Topic<>("edges/kafka:" + topic, topic, null, format(read, env))));
        List<Feed<Query<V>, RejectedEdge<V>>> queryFeeds = new ArrayList<>();
        queries.forEach((topic, schema) -> queryFeeds.add(new Feed.Topic<>(
                "queries/kafka:" + topic, topic, null, new QuerySchemaFormat<>(env.clean(schema), timed))));
        ReadOptions reading = new ReadOptions(
                new KafkaAccess(properties, SETTING_NAMES),
                bounded,
                skipLostEdges,
                !bounded,
                ordered ? ReadOptions.Order.FROM_THE_START : null,
                lateness == null
                        ? null
                        : new ReadOptions.Clock(lateness, TimeUnit.MILLISECONDS, "the producers' clocks"));
        return new KafkaInputs<>(
                new Wiring<>(env, "tributary/" + name + "/", type, rejectType(), reading).wire(edgeFeeds, queryFeeds));
    }

    private <I> EdgeSchemaFormat<I, V> format(EdgeTopic<I, V> topic, StreamExecutionEnvironment env) {
        Duration ahead = maxFuture == null && lateness != null && !bounded ? Duration.ofDays(1) : maxFuture;
        return new EdgeSchemaFormat<>(
                type, env.clean(topic.schema), topic.asChange, ordered || lateness != null, ahead);
    }

    @SuppressWarnings("unchecked") // a class literal cannot name V
    private TypeInformation<RejectedEdge<V>> rejectType() {
        return TypeInformation.of((Class<RejectedEdge<V>>) (Class<?>) RejectedEdge.class);
    }

    private String unused(String topic) {
        if (!Topics.isName(topic)) {
            throw new IllegalArgumentException("\"" + topic
                    + "\" is no topic's name; use up to 249 letters, digits, dots, hyphens and underscores");
        }
        if (edges.containsKey(topic) || queries.containsKey(topic)) {
            throw new IllegalArgumentException("the topic " + topic + " is named twice");
        }
        return topic;
    }
}
