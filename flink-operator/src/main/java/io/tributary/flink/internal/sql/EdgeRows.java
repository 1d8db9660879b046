package io.tributary.flink.internal.sql;

import io.tributary.core.Assignment;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Change;
import io.tributary.flink.TributaryTypes;
import io.tributary.flink.internal.topology.Assembler;
import io.tributary.flink.internal.topology.Steps;
import io.tributary.flink.internal.wire.Outputs;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.ChainingStrategy;
import org.apache.flink.streaming.api.transformations.PhysicalTransformation;
import org.apache.flink.types.Row;
import org.apache.flink.util.MathUtils;

/**
 * The rows of an {@link EdgeTable} as a stream, and the graph behind them.
 *
 * @param stream the rows
 * @param retracts whether some take back earlier ones
 * @param ids the type of the ends
 * @param options the graph's options
 * @param <V> the type of ids
 */
public record EdgeRows<V>(DataStream<Row> stream, boolean retracts, SqlIds<V> ids, TableOptions options) {
    boolean changing() {
        return retracts || options.spec(ids).changing();
    }

    /** Adds the graph to the job. No step before it parts one key's rows, or one pair's, so each keeps its order. */
    public DataStream<Assignment<V>> assignments(String name) {
        Steps steps = new Steps(name);
        GraphSpec<V> spec = retracts ? options.spec(ids).with(EngineOptions.DELETIONS, true) : options.spec(ids);
        Assembler<V> graph = new Assembler<>(name, spec);
        boolean keyed = !options.key().isEmpty();
        DataStream<Change<V>> changes = changes(steps, keyed);
        if (retracts && !keyed) {
            changes = steps.named(
                    "pairs",
                    changes.keyBy(PairCounter::pairOf, Types.STRING)
                            .transform("", TributaryTypes.change(), new PairCounter<V>()));
        }
        if (!spec.changing()) { // saved uids are derived from this step's
            changes = steps.beside(changes, "edges", changes.map(change -> change, TributaryTypes.change()));
        }
        return spread(
                graph.fromRecords(changes, change -> change, graph.noQueries(changes)).stream(Outputs.assignments()));
    }

    private DataStream<Change<V>> changes(Steps steps, boolean keyed) {
        boolean inOneSubtask = retracts && keyed;
        SingleOutputStreamOperator<Change<V>> changes = (inOneSubtask ? stream.global() : stream)
                .transform("", TributaryTypes.change(), new ChangelogOperator<>(ids.type(), keyed));
        // Flink 1.20 does not chain an operator unless it is told to.
        ((PhysicalTransformation<?>) changes.getTransformation()).setChainingStrategy(ChainingStrategy.ALWAYS);
        steps.beside(stream, "rows", changes).setBufferTimeout(-1);
        return inOneSubtask ? changes.setParallelism(1) : changes;
    }

    /** From one subtask to several, a planner may deal rows out in turn, and so let a vertex's updates overtake each other. */
    private DataStream<Assignment<V>> spread(DataStream<Assignment<V>> assignments) {
        return stream.getExecutionEnvironment().getParallelism() == 1
                ? assignments
                : assignments.partitionCustom(
                        (hash, subtasks) -> Math.floorMod(MathUtils.murmurHash(hash), subtasks),
                        (KeySelector<Assignment<V>, Integer>)
                                assignment -> assignment.vertex().hashCode());
    }
}
