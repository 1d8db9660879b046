package io.tributary.flink.internal.topology;

import io.tributary.core.Blocklist;
import io.tributary.core.GraphKind;
import io.tributary.core.Merge;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.Face;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.core.internal.spec.SpecValidator;
import io.tributary.flink.Change;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Query;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.TributaryTypes;
import io.tributary.flink.internal.FlinkAdapter;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.ordering.Sequencer;
import io.tributary.flink.internal.packing.EdgeGuard;
import io.tributary.flink.internal.packing.EdgePacker;
import io.tributary.flink.internal.packing.QueryPacker;
import io.tributary.flink.internal.replica.ConnectivityOperator;
import io.tributary.flink.internal.replica.GraphOperator;
import io.tributary.flink.internal.replica.JobRequirements;
import io.tributary.flink.internal.shard.FirstShard;
import io.tributary.flink.internal.shard.LaterShard;
import io.tributary.flink.internal.shard.ShardResultsOperator;
import io.tributary.flink.internal.wire.Outputs;
import io.tributary.flink.internal.wire.QueryBlock;
import io.tributary.flink.internal.wire.Wire;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.ConnectedStreams;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.function.SerializableFunction;

/** Adds the steps of a graph to a job: packing, guarding, ordering, and the replicas. */
public final class Assembler<V> {
    private static final String GRAPH_STEP = "connectivity";
    private static final String DEFAULT_SLOTS = "default";

    private final Steps steps;
    private final GraphSpec<V> spec;
    private final Blocklist<V> blocklist;

    private final List<DataStream<RejectedEdge<V>>> rejects = new ArrayList<>();

    /** An assembler for one graph. It throws {@link IllegalStateException} if the options do not go together. */
    public Assembler(String name, GraphSpec<V> spec) {
        SpecValidator.check(spec, Face.OPERATOR);
        this.steps = new Steps(name);
        this.blocklist = EngineOptions.blocklist(spec);
        this.spec = spec.with(EngineOptions.BLOCKLIST, Blocklist.of(spec.type(), List.of())); // only the guard needs it
    }

    public <I> Assembly<V> fromRecords(
            DataStream<I> input, SerializableFunction<I, Change<V>> asChange, DataStream<Query<V>> queries) {
        SingleOutputStreamOperator<EdgeBlock<V>> packer =
                input.transform("", TributaryTypes.edgeBlock(), new EdgePacker<>(spec, asChange));
        SingleOutputStreamOperator<EdgeBlock<V>> blocks = spec.orderMatters()
                ? steps.besideInOrder(input, "pack-edges", packer)
                : steps.beside(input, "pack-edges", packer);
        rejects.add(blocks.getSideOutput(Outputs.rejects()));
        return fromBlocks(blocks, queries);
    }

    @SuppressWarnings("unchecked") // a generic array for Flink's varargs
    public Assembly<V> fromBlocks(DataStream<EdgeBlock<V>> packed, DataStream<Query<V>> queries) {
        JobRequirements.apply(packed.getExecutionEnvironment());
        GraphSpec<V> placed = spec.with(OperatorOptions.EDGES_BOUNDED, FlinkAdapter.isBounded(packed))
                .with(OperatorOptions.QUERIES_BOUNDED, FlinkAdapter.isBounded(queries));
        DataStream<EdgeBlock<V>> blocks = inOneSequence(guarded(packed));
        DataStream<QueryBlock<V>> queryBlocks = steps.beside(
                queries,
                "pack-queries",
                queries.transform("", Wire.QUERY_BLOCK.type(), new QueryPacker<>(OperatorOptions.timed(spec))));
        ConnectedStreams<QueryBlock<V>, EdgeBlock<V>> inputs = queryBlocks
                // Not keyBy: that would start a keyed state backend, such as RocksDB, to hold nothing.
                .partitionCustom((ticket, replicas) -> Math.floorMod(ticket, replicas), QueryBlock::ticket)
                .connect(blocks.broadcast());
        GraphOperator<V, ?> graph;
        SingleOutputStreamOperator<Merge<V>> operator;
        if (spec.kind() == GraphKind.SHARDED) {
            FirstShard<V> first = new FirstShard<>(placed);
            graph = first;
            operator = chain(inputs.transform("", Wire.PARCEL.type(), first));
        } else {
            ConnectivityOperator<V> replica = new ConnectivityOperator<>(placed);
            graph = replica;
            operator = steps.named(GRAPH_STEP, inputs.transform("", Wire.MERGE.type(), replica));
        }
        spec.find(OperatorOptions.PARALLELISM).ifPresent(operator::setParallelism);
        if (rejects.isEmpty() || spec.changing()) {
            rejects.add(operator.getSideOutput(Outputs.rejects()));
        }
        return new Assembly<>(
                graph,
                operator,
                rejects.stream().reduce((first, second) -> first.union(second)).orElseThrow());
    }

    /**
     * The first shard has the uid of the replicas, and so takes over their state. It shares its slot with the sources and the
     * sinks, so that a chain needs no more slots than it has shards.
     */
    private SingleOutputStreamOperator<Merge<V>> chain(SingleOutputStreamOperator<byte[]> first) {
        TypeInformation<byte[]> parcel = Wire.PARCEL.type();
        DataStream<byte[]> parcels = steps.named(GRAPH_STEP, first)
                .setParallelism(1)
                .slotSharingGroup(DEFAULT_SLOTS)
                .setBufferTimeout(0);
        for (int number = 2; number <= spec.get(EngineOptions.SHARDS); number++) {
            String step = "shard-" + number;
            parcels = steps.named(step, parcels.transform("", parcel, new LaterShard<>(spec, number)))
                    .forceNonParallel()
                    .slotSharingGroup(steps.graph() + " " + step)
                    .setBufferTimeout(0);
        }
        return steps.named(
                        "results", parcels.global().transform("", Wire.MERGE.type(), new ShardResultsOperator<>(spec)))
                .slotSharingGroup(DEFAULT_SLOTS);
    }

    /** An empty stream that ends with the edges. Unlike a source it has no state, so queries can be added later. */
    public <T> DataStream<Query<V>> noQueries(DataStream<T> edges) {
        return steps.beside(edges, "no-queries", edges.flatMap((edge, out) -> {}, TributaryTypes.<V>query()));
    }

    private DataStream<EdgeBlock<V>> guarded(DataStream<EdgeBlock<V>> blocks) {
        if (blocklist.isEmpty()) {
            return blocks;
        }
        SingleOutputStreamOperator<EdgeBlock<V>> guarded = steps.besideInOrder(
                blocks, "guard", blocks.process(new EdgeGuard<>(spec, blocklist), TributaryTypes.edgeBlock()));
        rejects.add(guarded.getSideOutput(Outputs.rejects()));
        return guarded;
    }

    /** Each replica would interleave the blocks of several subtasks in its own way, which matters where order does. */
    private DataStream<EdgeBlock<V>> inOneSequence(DataStream<EdgeBlock<V>> blocks) {
        SingleOutputStreamOperator<EdgeBlock<V>> sequence;
        if (OperatorOptions.timed(spec)) {
            sequence = steps.named(
                    "sequence", blocks.transform("", TributaryTypes.edgeBlock(), new Sequencer<>(spec.type())));
        } else if (spec.orderMatters() && blocks.getTransformation().getMaxParallelism() != 1) {
            sequence = steps.named("order", blocks.map(block -> block, TributaryTypes.edgeBlock()));
        } else {
            return blocks;
        }
        return sequence.forceNonParallel()
                .startNewChain() // in its input's chain it would be saved with that chain's maximum parallelism
                .setBufferTimeout(0);
    }
}
