package io.tributary.flink;

import io.tributary.core.Algorithm;
import io.tributary.core.Blocklist;
import io.tributary.core.IdType;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.Face;
import io.tributary.core.internal.spec.GraphOption;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.core.internal.spec.SpecValidator;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.topology.Assembler;
import java.time.Duration;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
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
    private final String name;
    private GraphSpec<V> spec;

    ConnectedComponentsBuilder(IdType<V> type, String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException(
                    "a graph's name is blank; give one that stays the same across savepoints");
        }
        this.name = name;
        this.spec = GraphSpec.of(type);
    }

    private <T> ConnectedComponentsBuilder<V> set(GraphOption<T> option, T value) {
        return set(spec.with(option, value));
    }

    private ConnectedComponentsBuilder<V> set(GraphSpec<V> next) {
        SpecValidator.checkTypes(next, Face.OPERATOR);
        if (next.has(EngineOptions.SHARDS) && next.has(EngineOptions.DELETIONS)) { // no later call could mend this
            SpecValidator.check(next, Face.OPERATOR);
        }
        spec = next;
        return this;
    }

    /** Which edges an answer covers. The default is {@link Consistency#COMPLETE}. */
    public ConnectedComponentsBuilder<V> consistency(Consistency mode) {
        return set(OperatorOptions.CONSISTENCY, mode);
    }

    /** How minibatches are applied. The default is {@link Algorithm#TUNED}. */
    public ConnectedComponentsBuilder<V> algorithm(Algorithm algorithm) {
        return set(EngineOptions.ALGORITHM, algorithm);
    }

    /** The threads of each replica. The default is one for each core of its TaskManager. */
    public ConnectedComponentsBuilder<V> threads(int count) {
        return set(EngineOptions.THREADS, count);
    }

    /** The number of replicas; with {@link #shards}, only the parallelism of the results' streams. The default is the job's parallelism. */
    public ConnectedComponentsBuilder<V> parallelism(int replicas) {
        return set(OperatorOptions.PARALLELISM, replicas);
    }

    /** The most edges in a minibatch. The default is 250,000. */
    public ConnectedComponentsBuilder<V> batchSize(int edges) {
        return set(OperatorOptions.BATCH_SIZE, edges);
    }

    /** The longest that an edge stays in an open minibatch. The default is 50 ms. */
    public ConnectedComponentsBuilder<V> batchTime(Duration time) {
        return set(OperatorOptions.BATCH_TIME, time);
    }

    /**
     * The most queries that wait in one replica; past it, the oldest are answered as incomplete. It does not apply
     * when both inputs are bounded. The default is a million.
     */
    public ConnectedComponentsBuilder<V> maxWaiting(int queries) {
        return set(OperatorOptions.MAX_WAITING, queries);
    }

    /**
     * Under event time, how long a query ahead of the watermark waits while no edges come, before it is answered as
     * incomplete. The default is 10 s.
     */
    public ConnectedComponentsBuilder<V> quietTimeout(Duration time) {
        return set(OperatorOptions.QUIET_TIMEOUT, time);
    }

    /** Keeps the edges that caused joins, for {@link Query#path}. */
    public ConnectedComponentsBuilder<V> paths() {
        return set(EngineOptions.PATHS, true);
    }

    /**
     * Keeps the edges, so that {@link Change}s can take them out. Such a graph has paths, and neither a merge feed nor
     * event-time consistency. Changes apply in the order of each input subtask, so keep those of one edge or key in one.
     */
    public ConnectedComponentsBuilder<V> deletions() {
        return set(EngineOptions.DELETIONS, true);
    }

    /**
     * Spreads the graph over that many TaskManagers, as a chain of operators in place of replicas. The first is in the default
     * slot sharing group, and each other in a group of its own. Such a graph has no deletions, paths, members, assignments, limits
     * or event time. The count may be raised at a restore, also from a graph that had no shards.
     */
    public ConnectedComponentsBuilder<V> shards(int count) {
        return set(EngineOptions.SHARDS, count);
    }

    /** The most vertices in one of the {@link #shards}. The default is what its TaskManager's heap allows. */
    public ConnectedComponentsBuilder<V> shardSize(int vertices) {
        return set(OperatorOptions.SHARD_SIZE, vertices).shards(spec.get(EngineOptions.SHARDS));
    }

    /** Turns on deletions, and lets an edge expire this long after its latest timestamp, by the newest timestamp of any. */
    public ConnectedComponentsBuilder<V> window(Duration length) {
        return window(length, TimeUnit.MILLISECONDS);
    }

    /** A {@linkplain #window(Duration) window} for blocks whose times have another unit than milliseconds. */
    public ConnectedComponentsBuilder<V> window(Duration length, TimeUnit unit) {
        return set(spec.with(EngineOptions.DELETIONS, true)
                .with(EngineOptions.TIME_UNIT, unit)
                .with(EngineOptions.WINDOW, length));
    }

    /**
     * Under a window or event time, sends an edge whose timestamp is further ahead of the clock than this to {@link
     * ConnectedComponents#rejects}. By default there is no limit, as timestamps need not be the clock's. It does not look
     * into blocks, and does not hold back the stream's own watermark.
     */
    public ConnectedComponentsBuilder<V> maxFuture(Duration ahead) {
        return set(
                OperatorOptions.timeout(OperatorOptions.MAX_FUTURE.name(), ahead),
                ahead); // the command line also takes 0
    }

    /**
     * Gives text ids types: a component is named after its smallest id of the highest-ranking type, and a {@link
     * Query#component} gets an {@link Answer.Identity}. State restores only under the types that it was saved with.
     */
    public ConnectedComponentsBuilder<V> types(IdentityTypes types) {
        return set(EngineOptions.TYPES, types);
    }

    /**
     * Lets no component hold more ids of one of the {@link #types} than this. An edge that would break a limit joins nothing, and
     * goes to {@link ConnectedComponents#refusals}. The first to come wins: by time under event time, and else in the order
     * of each input subtask. After a restore the limits given here apply, whatever they were before.
     */
    public ConnectedComponentsBuilder<V> limit(String type, int most) {
        return set(EngineOptions.withLimit(spec, new Limit(Objects.requireNonNull(type), most)));
    }

    /** A {@linkplain #limit limit} on all the vertices of a component. It needs no types. */
    public ConnectedComponentsBuilder<V> maxSize(int most) {
        return set(EngineOptions.MAX_SIZE, most);
    }

    /**
     * Edges that touch these ids join nothing, and go to {@link ConnectedComponents#rejects}. With {@link #types}, one that names
     * no type is blocked in every type.
     */
    public ConnectedComponentsBuilder<V> blockIds(Collection<V> ids) {
        return set(EngineOptions.BLOCKLIST, Blocklist.of(spec.type(), ids));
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

    private Assembler<V> assembler() {
        return new Assembler<>(name, spec);
    }
}
