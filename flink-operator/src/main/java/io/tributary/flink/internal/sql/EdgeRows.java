package io.tributary.flink.internal.sql;

import io.tributary.core.Assignment;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Change;
import io.tributary.flink.TributaryTypes;
import io.tributary.flink.internal.FlinkAdapter;
import io.tributary.flink.internal.topology.Assembler;
import io.tributary.flink.internal.topology.Steps;
import io.tributary.flink.internal.wire.Outputs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.table.api.Expressions;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.catalog.ResolvedSchema;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.expressions.Expression;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.types.Row;
import org.apache.flink.util.MathUtils;
import org.jspecify.annotations.Nullable;

/**
 * A table of edges as a stream of rows, which the graph is built on.
 *
 * @param stream the rows: the two ends, and then the columns of the key, if there is one
 * @param retracts whether some take back earlier ones
 * @param ids the type of the ends
 * @param options the graph's options
 * @param <V> the type of ids
 */
public record EdgeRows<V>(DataStream<Row> stream, boolean retracts, SqlIds<V> ids, TableOptions options) {
    /** Checks the columns of a table, and plans the reading. With no type given, the ids are numbers if both ends are. */
    public static EdgeRows<?> of(
            StreamTableEnvironment tables, Table edges, TableOptions options, @Nullable SqlIds<?> wanted) {
        ResolvedSchema schema = edges.getResolvedSchema();
        List<String> named = List.of(options.end(TableOptions.SRC), options.end(TableOptions.DST));
        boolean unnamed = schema.getColumnCount() == 2
                && named.equals(List.of("src", "dst"))
                && Collections.disjoint(named, schema.getColumnNames());
        List<String> ends = unnamed ? schema.getColumnNames() : named;
        if (ends.get(0).equals(ends.get(1))) {
            throw new ValidationException("The options 'src' and 'dst' both name the column '" + ends.get(0) + "'.");
        }
        List<LogicalType> types = List.of(type(schema, ends.get(0), "src"), type(schema, ends.get(1), "dst"));
        SqlIds<?> ids =
                wanted != null ? wanted : types.stream().allMatch(SqlIds.BIGINT::takes) ? SqlIds.BIGINT : SqlIds.STRING;
        List<Expression> columns = new ArrayList<>();
        for (int end = 0; end < 2; end++) {
            if (!ids.takes(types.get(end))) {
                throw new ValidationException("The column '" + ends.get(end) + "' of the edges has the type "
                        + types.get(end) + ", which cannot hold ids of the type " + ids.dataType() + ".");
            }
            columns.add(Expressions.$(ends.get(end)).cast(ids.dataType()).as("end" + end));
        }
        for (String column : options.key()) {
            if (!type(schema, column, TableOptions.EDGE_KEY.key()).getChildren().isEmpty()) {
                throw new ValidationException(
                        "The column '" + column + "' of the option 'edge-key' must have a plain type.");
            }
            columns.add(Expressions.$(column).as("key" + columns.size()));
        }
        Table rows = edges.select(columns.toArray(Expression[]::new));
        Optional<DataStream<Row>> inserts = FlinkAdapter.Planner.insertOnlyStream(tables, rows);
        DataStream<Row> stream = inserts.orElseGet(
                () -> tables.toChangelogStream(rows, Schema.newBuilder().build(), ChangelogMode.all()));
        return new EdgeRows<>(stream, inserts.isEmpty(), ids, options);
    }

    private static LogicalType type(ResolvedSchema schema, String column, String option) {
        return schema.getColumn(column)
                .orElseThrow(() -> new ValidationException("The edges have no column '" + column + "' for the option '"
                        + option + "'. They have " + schema.getColumnNames() + "."))
                .getDataType()
                .getLogicalType();
    }

    boolean changing() {
        return retracts || options.spec(ids).changing();
    }

    /** Adds the graph to the job. The rows of one key, or of one pair, all take one route to it, so they stay in order. */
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
        if (!spec.changing()) { // this step does nothing, but later steps' uids derive from its own
            changes = steps.beside(changes, "edges", changes.map(change -> change, TributaryTypes.change()));
        }
        return spread(
                graph.fromRecords(changes, change -> change, graph.noQueries(changes)).stream(Outputs.assignments()));
    }

    private DataStream<Change<V>> changes(Steps steps, boolean keyed) {
        boolean inOneSubtask = retracts && keyed;
        SingleOutputStreamOperator<Change<V>> changes = (inOneSubtask ? stream.global() : stream)
                .transform("", TributaryTypes.change(), new ChangelogOperator<>(ids.type(), keyed));
        FlinkAdapter.allowChaining(changes);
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
