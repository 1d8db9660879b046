package io.tributary.flink.sql;

import io.tributary.flink.internal.sql.EdgeRows;
import io.tributary.flink.internal.sql.TableOptions;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;

/**
 * Turns a table of edges into one of vertices and their components.
 *
 * <pre>{@code
 * Table people = ComponentTables.of(tables, payments.select($("buyer"), $("card")), "people");
 * }</pre>
 */
public final class ComponentTables {
    private ComponentTables() {}

    /** The same as with no options. */
    public static Table of(StreamTableEnvironment tables, Table edges, String name) {
        return of(tables, edges, name, Map.of());
    }

    /**
     * A changelog of the columns {@code vertex}, which is its key, and {@code component}. They are {@code BIGINT} if both ends
     * are whole numbers, and else {@code STRING}. Edges that are updated or deleted give a graph that changes, in which a pair
     * lives while any row holds it.
     *
     * @param edges a table of two columns, or one whose ends the options {@code src} and {@code dst} name
     * @param name tells the graph from others in the job, and finds its state in a savepoint, so keep it; the edges' own operators have
     *     the uids that the planner gives them
     * @param options those of the connector that concern the graph, such as {@code max-size}, but not {@code edge-key}
     * @throws org.apache.flink.table.api.ValidationException if an option, a column or its type does not fit, or in batch mode
     */
    public static Table of(StreamTableEnvironment tables, Table edges, String name, Map<String, String> options) {
        TableOptions.requireStreaming(tables.getConfig());
        TableOptions given = TableOptions.checked(options);
        EdgeRows<?> table = EdgeRows.of(tables, edges, given, null);
        DataType id = table.ids().dataType();
        DataStream<Row> rows = table.assignments(name)
                .map(
                        assignment -> Row.ofKind(
                                assignment.component() == null ? RowKind.DELETE : RowKind.UPDATE_AFTER,
                                assignment.vertex(),
                                Objects.requireNonNullElse(assignment.component(), assignment.vertex())),
                        Types.ROW_NAMED(
                                new String[] {"vertex", "component"},
                                table.ids().javaType(),
                                table.ids().javaType()))
                .name(name + " rows");
        return tables.fromChangelogStream(
                rows,
                Schema.newBuilder()
                        .column("vertex", id.notNull())
                        .column("component", id)
                        .primaryKey("vertex")
                        .build(),
                ChangelogMode.upsert());
    }
}
