package io.tributary.flink;

import io.tributary.core.Algorithm;
import io.tributary.core.Blocklist;
import io.tributary.core.GraphKind;
import io.tributary.core.IdType;
import io.tributary.core.Merge;
import io.tributary.flink.internal.Settings;
import io.tributary.flink.internal.ordering.Sequencer;
import io.tributary.flink.internal.packing.EdgeGuard;
import io.tributary.flink.internal.packing.EdgePacker;
import io.tributary.flink.internal.packing.QueryPacker;
import io.tributary.flink.internal.replica.ConnectivityOperator;
import io.tributary.flink.internal.replica.JobRequirements;
import io.tributary.flink.internal.wire.Outputs;
import io.tributary.flink.internal.wire.QueryBlock;
import io.tributary.flink.internal.wire.Wire;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.transformations.UnionTransformation;
import org.apache.flink.streaming.api.transformations.WithBoundedness;
import org.jspecify.annotations.Nullable;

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

    /** The number of replicas. The default is the job's parallelism. */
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
        settings.kind = GraphKind.CHANGING;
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

    /** Edges that touch these ids join nothing, and go to {@link ConnectedComponents#rejects}. */
    public ConnectedComponentsBuilder<V> blockIds(Collection<V> ids) {
        blocklist = Blocklist.of(settings.type, ids);
        return this;
    }

    /** Adds a graph without queries to the job. */
    public ConnectedComponents<V> build(DataStream<Edge<V>> edges) {
        return build(edges, noQueries(edges));
    }

    /** Adds the graph to the job. */
    public ConnectedComponents<V> build(DataStream<Edge<V>> edges, DataStream<Query<V>> queries) {
        return pack(edges, EdgePacker.ofEdges(settings), queries);
    }

    /** Adds a graph with {@link #deletions} and without queries to the job. */
    public ConnectedComponents<V> buildFromChanges(DataStream<Change<V>> changes) {
        return buildFromChanges(changes, noQueries(changes));
    }

    /** Adds a graph with {@link #deletions} to the job. */
    public ConnectedComponents<V> buildFromChanges(DataStream<Change<V>> changes, DataStream<Query<V>> queries) {
        return deletions().pack(changes, EdgePacker.ofChanges(settings), queries);
    }

    private <I> ConnectedComponents<V> pack(
            DataStream<I> input, EdgePacker<I, V> packer, DataStream<Query<V>> queries) {
        SingleOutputStreamOperator<EdgeBlock<V>> blocks =
                beside(input, "pack-edges", input.transform("", TributaryTypes.edgeBlock(), packer));
        return wire(blocks, blocks.getSideOutput(Outputs.rejects()), queries);
    }

    /** Adds a graph without queries to the job, from edges that are packed already. */
    public ConnectedComponents<V> buildFromBlocks(DataStream<EdgeBlock<V>> blocks) {
        return buildFromBlocks(blocks, noQueries(blocks));
    }

    /** Adds the graph to the job, from edges that are packed already. */
    public ConnectedComponents<V> buildFromBlocks(DataStream<EdgeBlock<V>> blocks, DataStream<Query<V>> queries) {
        return wire(blocks, null, queries);
    }

    private ConnectedComponents<V> wire(
            DataStream<EdgeBlock<V>> packed,
            @Nullable DataStream<RejectedEdge<V>> invalid,
            DataStream<Query<V>> queries) {
        if (settings.timed() && !settings.kind.has(GraphKind.Feature.HISTORY)) {
            throw new IllegalStateException(
                    "deletions() and Consistency.EVENT_TIME do not go together; such a graph has no past");
        }
        JobRequirements.apply(packed.getExecutionEnvironment());
        Settings<V> fixed = settings.copy();
        fixed.edgesBounded = isBounded(packed);
        fixed.queriesBounded = isBounded(queries);

        DataStream<EdgeBlock<V>> blocks = packed;
        DataStream<RejectedEdge<V>> rejects = invalid;
        if (!blocklist.isEmpty()) {
            SingleOutputStreamOperator<EdgeBlock<V>> guarded = beside(
                    blocks,
                    "guard",
                    blocks.process(new EdgeGuard<>(fixed.type, blocklist), TributaryTypes.edgeBlock()));
            if (blocks.getTransformation() instanceof UnionTransformation) {
                guarded.setParallelism(1); // spreading a part's blocks over subtasks would let progress overtake edges
            }
            DataStream<RejectedEdge<V>> blocked = guarded.getSideOutput(Outputs.rejects());
            rejects = invalid == null ? blocked : union(invalid, blocked);
            blocks = guarded;
        }
        blocks = inOneSequence(blocks, fixed);
        DataStream<QueryBlock<V>> queryBlocks = beside(
                queries,
                "pack-queries",
                queries.transform("", Wire.QUERY_BLOCK.type(), new QueryPacker<>(fixed.timed())));
        SingleOutputStreamOperator<Merge<V>> operator = named(
                "connectivity",
                queryBlocks
                        // Not keyBy: that would start a keyed state backend, such as RocksDB, to hold nothing.
                        .partitionCustom((ticket, replicas) -> Math.floorMod(ticket, replicas), QueryBlock::ticket)
                        .connect(blocks.broadcast())
                        .transform("", Wire.MERGE.type(), new ConnectivityOperator<>(fixed)));
        if (parallelism != ExecutionConfig.PARALLELISM_DEFAULT) {
            operator.setParallelism(parallelism);
        }
        DataStream<RejectedEdge<V>> blockedLater = operator.getSideOutput(Outputs.rejects());
        if (rejects != null && fixed.changing()) {
            rejects = union(rejects, blockedLater);
        }
        return new ConnectedComponents<>(fixed, operator, rejects != null ? rejects : blockedLater);
    }

    /** Each replica would interleave the blocks of several subtasks in its own way, which matters where order does. */
    private DataStream<EdgeBlock<V>> inOneSequence(DataStream<EdgeBlock<V>> blocks, Settings<V> fixed) {
        SingleOutputStreamOperator<EdgeBlock<V>> sequence;
        if (fixed.timed()) {
            sequence = named("sequence", blocks.transform("", TributaryTypes.edgeBlock(), new Sequencer<>(fixed.type)));
        } else if (fixed.changing() && blocks.getTransformation().getMaxParallelism() != 1) {
            sequence = named("order", blocks.map(block -> block, TributaryTypes.edgeBlock()));
        } else {
            return blocks;
        }
        return sequence.forceNonParallel()
                .startNewChain() // in its input's chain it would be saved with that chain's maximum parallelism
                .setBufferTimeout(0);
    }

    /**
     * Chains a step without state to its input, and sends each of its blocks on without delay. Its uid follows the
     * input's, as Flink refuses to restore a step that had finished behind an input that is new.
     */
    private <T> SingleOutputStreamOperator<T> beside(
            DataStream<?> input, String step, SingleOutputStreamOperator<T> added) {
        Transformation<?> upstream = input.getTransformation();
        if (input.getParallelism() > 0) {
            added.getTransformation().setParallelism(input.getParallelism(), false);
        }
        List<String> uids = upstream.getTransitivePredecessors().stream()
                .map(Transformation::getUid)
                .filter(Objects::nonNull)
                .sorted()
                .toList();
        return added.name(name + " " + step)
                .uid(uid(step) + "/" + Integer.toHexString(uids.hashCode()))
                .setBufferTimeout(0);
    }

    private <T> SingleOutputStreamOperator<T> named(String step, SingleOutputStreamOperator<T> added) {
        return added.name(name + " " + step).uid(uid(step));
    }

    private String uid(String step) {
        return "tributary/" + name + "/" + step;
    }

    /** An empty stream that ends with the edges. Unlike a source it has no state, so queries can be added later. */
    private <T> DataStream<Query<V>> noQueries(DataStream<T> edges) {
        return beside(edges, "no-queries", edges.flatMap((edge, out) -> {}, TributaryTypes.<V>query()));
    }

    @SuppressWarnings("unchecked") // a generic array for Flink's varargs
    private static <T> DataStream<T> union(DataStream<T> first, DataStream<T> second) {
        return first.union(second);
    }

    private static boolean isBounded(DataStream<?> stream) {
        return stream.getTransformation().getTransitivePredecessors().stream()
                .noneMatch(step ->
                        step instanceof WithBoundedness source && source.getBoundedness() != Boundedness.BOUNDED);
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
