package io.tributary.flink.internal;

import io.tributary.core.GraphKind;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphOption;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Consistency;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The options that the operator adds to the {@link EngineOptions}. A new one is a constant here and an entry in {@link #ALL}. */
public final class OperatorOptions {
    public static final GraphOption<Consistency> CONSISTENCY = new GraphOption<>(
                    "consistency", Consistency.class, Consistency.COMPLETE)
            .sets(EngineOptions.HISTORY, Consistency.EVENT_TIME::equals)
            .onCommandLine(
                    "MODE",
                    "What an answer covers: complete (every edge written before the query; the default), latest (no waiting) or event-time (the edges up to the query's time).")
            .fixedAtResume(
                    "time", spec -> timed(spec) ? "--consistency event-time" : "a consistency other than event-time");

    /** The sources read it. */
    public static final GraphOption<Duration> LATENESS = new GraphOption<>("lateness", Duration.class, Duration.ZERO)
            .onCommandLine(
                    "DURATION",
                    "Under event-time, how far a topic's edges may be out of order. Default: 0 if live, any if bounded.");

    /** The sources read it, and each face has its own way to name a field. */
    public static final GraphOption<String> EDGE_KEY = new GraphOption<>("edge-key", String.class, "")
            .needs(GraphKind.Feature.DELETIONS)
            .onCommandLine(
                    "FIELD", "Edges are rows with this key, or with the Kafka key for @key. Implies --deletions.")
            .fixedAtResume(
                    "keyed",
                    spec -> spec.changing()
                            ? edgeKey(spec).map(key -> "--edge-key").orElse("no --edge-key")
                            : null)
            .notedAtResume(
                    "row-key",
                    spec -> edgeKey(spec).map("--edge-key "::concat).orElse(null),
                    "the rows that were read keep their keys");

    /** The sources read it. The operator's builder has no default, as its timestamps need not be the clock's. */
    public static final GraphOption<Duration> MAX_FUTURE = new GraphOption<>(
                    "max-future", Duration.class, Duration.ofDays(1))
            .onCommandLine(
                    "DURATION",
                    "Under a window or event time, a live topic's edge that is further ahead of the clock is a bad record. Default: 1d.");

    public static final GraphOption<Duration> QUIET_TIMEOUT = timeout("quiet-timeout", Duration.ofSeconds(10))
            .onCommandLine(
                    "DURATION",
                    "Under event-time, how long a query ahead of the watermark waits on a quiet topic. Default: 10s.");

    public static final GraphOption<Integer> MAX_WAITING = GraphOption.number(
                    "max-waiting", 1_000_000, 1, Integer.MAX_VALUE)
            .onCommandLine("N", "The most queries that wait in a replica of a live run. Default: 1000000.");

    public static final GraphOption<Integer> BATCH_SIZE = GraphOption.number("batch-size", 250_000, 1, 1 << 28)
            .inSql()
            .onCommandLine("N", "The most edges in a minibatch. Default: 250000.");

    public static final GraphOption<Duration> BATCH_TIME = timeout("batch-time", Duration.ofMillis(50))
            .inSql()
            .onCommandLine("DURATION", "The longest that a minibatch stays open. Default: 50ms.");

    public static final GraphOption<Integer> PARALLELISM = GraphOption.number("parallelism", 1, 1, Short.MAX_VALUE)
            .onCommandLine("N", "Replicas, and readers of each topic. Default: 1, or the cluster's.");

    public static final GraphOption<Integer> SHARD_SIZE = GraphOption.number("shard-size", null, 2, 800_000_000)
            .onCommandLine("N", "The most vertices in one shard. Default: what its heap allows.");

    // What follows is not for users to name: it follows from the job round the graph.
    public static final GraphOption<Boolean> EDGES_BOUNDED = GraphOption.flag("edges-bounded");
    public static final GraphOption<Boolean> QUERIES_BOUNDED = GraphOption.flag("queries-bounded");
    public static final GraphOption<Boolean> COMPONENTS = GraphOption.flag("components");
    public static final GraphOption<Boolean> SAMPLES = GraphOption.flag("samples");

    /** Whether assignments wait for the end of the edges, so that each vertex gets one. */
    public static final GraphOption<Boolean> HOLD_ASSIGNMENTS = GraphOption.flag("hold-assignments");

    /** An answer's list of ids ends with the one that takes its text past this many characters. */
    public static final GraphOption<Long> ANSWER_CHARS = new GraphOption<>("answer-chars", Long.class, Long.MAX_VALUE);

    /** Every option that a user can name, or that a resume compares, the engine's among them. */
    public static final List<GraphOption<?>> ALL = Stream.concat(
                    EngineOptions.ALL.stream(),
                    Stream.<GraphOption<?>>of(
                            EDGE_KEY,
                            MAX_FUTURE,
                            CONSISTENCY,
                            LATENESS,
                            QUIET_TIMEOUT,
                            MAX_WAITING,
                            BATCH_SIZE,
                            BATCH_TIME,
                            PARALLELISM,
                            SHARD_SIZE))
            .toList();

    private OperatorOptions() {}

    /** Whether the graph runs under event time. */
    public static boolean timed(GraphSpec<?> spec) {
        return spec.has(EngineOptions.HISTORY);
    }

    /** Whether edges need times. */
    public static boolean readsTimes(GraphSpec<?> spec) {
        return timed(spec) || spec.has(EngineOptions.WINDOW);
    }

    /** A duration that a timer can wait for. */
    public static GraphOption<Duration> timeout(String name, Duration fallback) {
        return new GraphOption<>(name, Duration.class, fallback)
                .range((spec, time) ->
                        time.compareTo(Duration.ofDays(365)) > 0 || time.toMillis() < 1 ? "1 ms to 365 days" : null);
    }

    private static Optional<String> edgeKey(GraphSpec<?> spec) {
        return spec.find(EDGE_KEY).map(String::strip);
    }
}
