package io.tributary.flink.internal.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.flink.table.api.Expressions;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.TableException;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.catalog.ResolvedSchema;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.expressions.Expression;
import org.apache.flink.table.types.logical.LogicalType;
import org.jspecify.annotations.Nullable;

/**
 * A table of edges, cut down to what a graph needs.
 *
 * @param rows the two ends, and then the columns of the key, if there is one
 * @param ids the type of the ends
 * @param options the graph's options
 * @param <V> the type of ids
 */
public record EdgeTable<V>(Table rows, SqlIds<V> ids, TableOptions options) {
    /** Checks the columns. With no type given, the ids are numbers if both ends are. */
    public static EdgeTable<?> of(Table edges, TableOptions options, @Nullable SqlIds<?> wanted) {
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
        return new EdgeTable<>(edges.select(columns.toArray(Expression[]::new)), ids, options);
    }

    private static LogicalType type(ResolvedSchema schema, String column, String option) {
        return schema.getColumn(column)
                .orElseThrow(() -> new ValidationException("The edges have no column '" + column + "' for the option '"
                        + option + "'. They have " + schema.getColumnNames() + "."))
                .getDataType()
                .getLogicalType();
    }

    /** Plans the reading. Only the planner knows whether a table has updates, and it tells by refusing a plain stream. */
    public EdgeRows<V> read(StreamTableEnvironment tables) {
        try {
            return new EdgeRows<>(tables.toDataStream(rows), false, ids, options);
        } catch (TableException updates) {
            Schema asItIs = Schema.newBuilder().build();
            return new EdgeRows<>(tables.toChangelogStream(rows, asItIs, ChangelogMode.all()), true, ids, options);
        }
    }
}
