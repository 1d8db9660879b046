package io.tributary.flink.internal.sql;

import io.tributary.flink.internal.FlinkAdapter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.TableDescriptor;
import org.apache.flink.table.api.TableException;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.table.types.logical.utils.LogicalTypeParser;
import org.jspecify.annotations.Nullable;

/**
 * The connector that the options under {@code edges.} name.
 *
 * @param options its options
 * @param columns its columns, in the form of a table's
 * @param graph the table's other options
 * @param ids the type of the table's ids
 * @param session the settings of the statement
 * @param loader finds the connector
 */
record EdgeConnector(
        Map<String, String> options,
        @Nullable String columns,
        TableOptions graph,
        SqlIds<?> ids,
        ReadableConfig session,
        ClassLoader loader) {
    private static final String RECORD_KEY = "tributary$key";

    /**
     * Plans the reading, in an environment of its own. Each operator stays registered with the environment that made it, and
     * a program's next job would run it again.
     */
    EdgeRows<?> plan(int parallelism) {
        Configuration config = new Configuration();
        session.toMap().forEach((key, value) -> {
            if (!key.startsWith("table.catalog") && !key.startsWith("table.exec.mini-batch")) {
                config.setString(key, value);
            }
        });
        config.setString("table.exec.state.ttl", "0"); // a row that is forgotten could never be taken back
        StreamTableEnvironment tables = StreamTableEnvironment.create(
                new StreamExecutionEnvironment(config, loader).setParallelism(parallelism),
                EnvironmentSettings.newInstance()
                        .withConfiguration(config)
                        .withClassLoader(loader)
                        .inStreamingMode()
                        .build());
        Map<String, DataType> schema = schema();
        if (usesRawKeys()) {
            Map<String, String> raw = new HashMap<>(options);
            raw.keySet().removeIf(key -> key.startsWith("key."));
            raw.putAll(Map.of("key.format", "raw", "value.fields-include", "EXCEPT_KEY"));
            schema.put(RECORD_KEY, DataTypes.BYTES());
            return read(tables, raw, schema, List.of(RECORD_KEY));
        }
        try {
            return read(tables, options, schema, List.of());
        } catch (ValidationException | TableException e) {
            if (!FlinkAdapter.Planner.mentionsPrimaryKey(e)) {
                throw e;
            }
            if (graph.key().isEmpty()) {
                throw new ValidationException(
                        "These edges need a primary key. Name its columns in the option 'edge-key'.", e);
            }
            return read(tables, options, schema, graph.key());
        }
    }

    /** If an upsert topic's values hold both ends, its keys need not be parsed: their raw bytes tell the rows apart. */
    private boolean usesRawKeys() {
        return graph.key().isEmpty()
                && "upsert-kafka".equals(options.get("connector"))
                && !"EXCEPT_KEY".equalsIgnoreCase(options.get("value.fields-include"));
    }

    private Map<String, DataType> schema() {
        Map<String, DataType> schema = new LinkedHashMap<>();
        if (columns == null) {
            List<String> ends = List.of(graph.end(TableOptions.SRC), graph.end(TableOptions.DST));
            graph.key().stream()
                    .filter(column -> !ends.contains(column))
                    .forEach(column -> schema.put(column, DataTypes.STRING()));
            ends.forEach(column -> schema.put(column, ids.dataType()));
            return schema;
        }
        try {
            ((RowType) LogicalTypeParser.parse("ROW<" + columns + ">", loader))
                    .getFields()
                    .forEach(field -> schema.put(field.getName(), DataTypes.of(field.getType())));
            return schema;
        } catch (ValidationException e) {
            throw new ValidationException(
                    "The option 'edge-schema' must list columns and their types, as in 'id BIGINT, src STRING, dst STRING'.",
                    e);
        }
    }

    private EdgeRows<?> read(
            StreamTableEnvironment tables, Map<String, String> given, Map<String, DataType> schema, List<String> key) {
        Schema.Builder described = Schema.newBuilder();
        schema.forEach((name, type) -> described.column(name, key.contains(name) ? type.notNull() : type));
        if (!key.isEmpty()) {
            described.primaryKey(key);
        }
        TableDescriptor.Builder descriptor =
                TableDescriptor.forConnector(given.get("connector")).schema(described.build());
        given.forEach(descriptor::option);
        tables.dropTemporaryTable("edges");
        tables.createTemporaryTable("edges", descriptor.build());
        return EdgeRows.of(tables, tables.from("edges"), graph, ids);
    }
}
