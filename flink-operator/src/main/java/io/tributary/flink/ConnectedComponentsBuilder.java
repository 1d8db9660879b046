package io.tributary.flink;

import io.tributary.core.Algorithm;
import io.tributary.core.Blocklist;
import io.tributary.core.GraphKind;
import io.tributary.core.IdType;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.flink.internal.Settings;
import io.tributary.flink.internal.topology.Assembler;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * The settings and the wiring of a graph in a Flink job. A bad value fails at once.
 *
 * <p>Building turns on Flink's snapshot compression, without which state restores some forty times slower, and turns
 * the AUTOMATIC runtime mode into STREAMING. It refuses BATCH mode and unaligned or at-least-once checkpoints.
 *
 * @param <V> the type of ids
 */
public final class ConnectedComponentsBuilder<V> {
    private static final int MAX_BATCH_SIZE = 1 << 28;
    private static final int MAX_THREADS = 1024;
    private static final int MAX_SHARDS = 1024;
    private static final int MAX_SHARD_SIZE = 800_000_000;
    private static final Duration MAX_DURATION = Duration.ofDays(365);
    private static final Duration MAX_WINDOW = Duration.ofDays(36_500);

    private final String name;
    private final Settings<V> settings;
    private Blocklist<V> blocklist;
    private int parallelism = ExecutionConfig.PARALLELISM_DEFAULT;

    ConnectedComponentsBuilder(IdType<V> type, String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException(
                    "a graph's name is blank; give one that stays the same across savepoints");
        }
        this.name = name;
        this.settings = new Settings<>(type);
        this.blocklist = Blocklist.of(type, List.of());
    }

    /** Which edges an answer covers. The default is {@link Consistency#COMPLETE}. */
    public ConnectedComponentsBuilder<V> consistency(Consistency mode) {
        settings.consistency = Objects.requireNonNull(mode);
        return this;
    }

    /** How minibatches are applied. The default is {@link Algorithm#TUNED}. */
    public ConnectedComponentsBuilder<V> algorithm(Algorithm algorithm) {
        settings.algorithm = Objects.requireNonNull(algorithm);
        return this;
    }

    /** The threads of each replica. The default is one for each core of its TaskManager. */
    public ConnectedComponentsBuilder<V> threads(int count) {
        settings.threads = within("threads", count, MAX_THREADS);
        return this;
    }

    /** The number of replicas; with {@link #shards}, only the parallelism of the results' streams. The default is the job's parallelism. */
    public ConnectedComponentsBuilder<V> parallelism(int replicas) {
        parallelism = within("parallelism", replicas, Short.MAX_VALUE);
        return this;
    }

    /** The most edges in a minibatch. The default is 250,000. */
    public ConnectedComponentsBuilder<V> batchSize(int edges) {
        settings.batchSize = within("batchSize", edges, MAX_BATCH_SIZE);
        return this;
    }

    /** The longest that an edge stays in an open minibatch. The default is 50 ms. */
    public ConnectedComponentsBuilder<V> batchTime(Duration time) {
        settings.batchMillis = millis("batchTime", time);
        return this;
    }

    /**
     * The most queries that wait in one replica; past it, the oldest are answered as incomplete. It does not apply
     * when both inputs are bounded. The default is a million.
     */
    public ConnectedComponentsBuilder<V> maxWaiting(int queries) {
        settings.maxWaiting = within("maxWaiting", queries, Integer.MAX_VALUE);
        return this;
    }

    /**
     * Under event time, how long a query ahead of the watermark waits while no edges come, before it is answered as
     * incomplete. The default is 10 s.
     */
    public ConnectedComponentsBuilder<V> quietTimeout(Duration time) {
        settings.quietMillis = millis("quietTimeout", time);
        return this;
    }

    /** Keeps the edges that caused joins, for {@link Query#path}. */
    public ConnectedComponentsBuilder<V> paths() {
        settings.paths = true;
        return this;
    }

    /**
     * Keeps the edges, so that {@link Change}s can take them out. Such a graph has paths, and neither a merge feed nor
     * event-time consistency. Changes apply in the order of each input subtask, so keep those of one edge or key in one.
     */
    public ConnectedComponentsBuilder<V> deletions() {
        return of(GraphKind.CHANGING);
    }

    /**
     * Spreads the graph over that many TaskManagers, as a chain of operators in place of replicas. The first is in the default
     * slot sharing group, and each other in a group of its own. Such a graph has no deletions, paths, members, assignments, limits
     * or event time. The count may be raised at a restore, also from a graph that had no shards.
     */
    public ConnectedComponentsBuilder<V> shards(int count) {
        settings.shards = within("shards", count, MAX_SHARDS);
        return of(GraphKind.SHARDED);
    }

    /** The most vertices in one of the {@link #shards}. The default is what its TaskManager's heap allows. */
    public ConnectedComponentsBuilder<V> shardSize(int vertices) {
        if (vertices < 2 || vertices > MAX_SHARD_SIZE) {
            throw new IllegalArgumentException("shardSize is " + vertices + "; use 2 to " + MAX_SHARD_SIZE);
        }
        settings.shardSize = vertices;
        return of(GraphKind.SHARDED);
    }

    private ConnectedComponentsBuilder<V> of(GraphKind kind) {
        if (settings.kind != GraphKind.GROWING && settings.kind != kind) {
            throw new IllegalStateException("shards() and deletions() do not go together; a sharded graph only grows");
        }
        settings.kind = kind;
        return this;
    }

    /** Turns on deletions, and lets an edge expire this long after its latest timestamp, by the newest timestamp of any. */
    public ConnectedComponentsBuilder<V> window(Duration length) {
        return window(length, TimeUnit.MILLISECONDS);
    }

    /** A {@linkplain #window(Duration) window} for blocks whose times have another unit than milliseconds. */
    public ConnectedComponentsBuilder<V> window(Duration length, TimeUnit unit) {
        if (length.compareTo(MAX_WINDOW) > 0 || unit.convert(length) < 1) {
            throw new IllegalArgumentException("window is " + length + "; use more than 0, and up to 100 years");
        }
        settings.window = unit.convert(length);
        return deletions();
    }

    /**
     * Under a window or event time, sends an edge whose timestamp is further ahead of the clock than this to {@link
     * ConnectedComponents#rejects}. By default there is no limit, as timestamps need not be the clock's. It does not look
     * into blocks, and does not hold back the stream's own watermark.
     */
    public ConnectedComponentsBuilder<V> maxFuture(Duration ahead) {
        settings.maxFutureMillis = millis("maxFuture", ahead);
        return this;
    }

    /**
     * Gives text ids types: a component is named after its smallest id of the highest-ranking type, and a {@link
     * Query#component} gets an {@link Answer.Identity}. State restores only under the types that it was saved with.
     */
    public ConnectedComponentsBuilder<V> types(IdentityTypes types) {
        if (!settings.type.equals(IdType.TEXT) && !types.names().isEmpty()) {
            throw new IllegalStateException("only text ids have types; use ConnectedComponents.text()");
        }
        settings.limits.stream().map(Limit::type).filter(Objects::nonNull).forEach(types::rank);
        settings.types = types;
        return this;
    }

    /**
     * Lets no component hold more ids of one of the {@link #types} than this. An edge that would break a limit joins nothing, and
     * goes to {@link ConnectedComponents#refusals}. The first to come wins: by time under event time, and else in the order
     * of each input subtask. After a restore the limits given here apply, whatever they were before.
     */
    public ConnectedComponentsBuilder<V> limit(String type, int most) {
        return add(new Limit(settings.types.names().get(settings.types.rank(type)), most));
    }

    /** A {@linkplain #limit limit} on all the vertices of a component. It needs no types. */
    public ConnectedComponentsBuilder<V> maxSize(int most) {
        return add(new Limit(null, most));
    }

    private ConnectedComponentsBuilder<V> add(Limit limit) {
        settings.limits = Stream.concat(
                        settings.limits.stream().filter(other -> !Objects.equals(other.type(), limit.type())),
                        Stream.of(limit))
                .toList();
        return this;
    }

    /**
     * Edges that touch these ids join nothing, and go to {@link ConnectedComponents#rejects}. With {@link #types}, one that names
     * no type is blocked in every type.
     */
    public ConnectedComponentsBuilder<V> blockIds(Collection<V> ids) {
        blocklist = Blocklist.of(settings.type, ids);
        return this;
    }

    /** Adds a graph without queries to the job. */
    public ConnectedComponents<V> build(DataStream<Edge<V>> edges) {
        return build(edges, assembler().noQueries(edges));
    }

    /** Adds the graph to the job. */
    public ConnectedComponents<V> build(DataStream<Edge<V>> edges, DataStream<Query<V>> queries) {
        return new ConnectedComponents<>(
                assembler().fromRecords(edges, edge -> Change.insert(edge.src(), edge.dst()), queries));
    }

    /** Adds a graph of events, without queries, to the job. */
    public ConnectedComponents<V> buildFromEvents(DataStream<Event<V>> events) {
        return buildFromEvents(events, assembler().noQueries(events));
    }

    /** Adds a graph of events to the job. */
    public ConnectedComponents<V> buildFromEvents(DataStream<Event<V>> events, DataStream<Query<V>> queries) {
        return new ConnectedComponents<>(assembler().fromRecords(events, Change::link, queries));
    }

    /** Adds a graph with {@link #deletions} and without queries to the job. */
    public ConnectedComponents<V> buildFromChanges(DataStream<Change<V>> changes) {
        return buildFromChanges(changes, assembler().noQueries(changes));
    }

    /** Adds a graph with {@link #deletions} to the job. */
    public ConnectedComponents<V> buildFromChanges(DataStream<Change<V>> changes, DataStream<Query<V>> queries) {
        return new ConnectedComponents<>(deletions().assembler().fromRecords(changes, change -> change, queries));
    }

    /** Adds a graph without queries to the job, from edges that are packed already. */
    public ConnectedComponents<V> buildFromBlocks(DataStream<EdgeBlock<V>> blocks) {
        return buildFromBlocks(blocks, assembler().noQueries(blocks));
    }

    /** Adds the graph to the job, from edges that are packed already. */
    public ConnectedComponents<V> buildFromBlocks(DataStream<EdgeBlock<V>> blocks, DataStream<Query<V>> queries) {
        return new ConnectedComponents<>(assembler().fromBlocks(blocks, queries));
    }

    // Called through ApiAccess.
    Settings<V> settings() {
        return settings;
    }

    private Assembler<V> assembler() {
        return new Assembler<>(name, settings, blocklist, parallelism);
    }

    private static int within(String setting, int value, int most) {
        if (value < 1 || value > most) {
            throw new IllegalArgumentException(setting + " is " + value + "; use 1 to " + most);
        }
        return value;
    }

    private static long millis(String setting, Duration time) {
        if (time.compareTo(MAX_DURATION) > 0 || time.toMillis() < 1) {
            throw new IllegalArgumentException(setting + " is " + time + "; use 1 ms to 365 days");
        }
        return time.toMillis();
    }
}
