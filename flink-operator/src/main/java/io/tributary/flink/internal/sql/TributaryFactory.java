package io.tributary.flink.internal.sql;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.catalog.UniqueConstraint;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.factories.DynamicTableSourceFactory;
import org.apache.flink.table.factories.FactoryUtil;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalType;

/** Makes the tables of the connector {@code tributary}, and checks all that can be checked before a job runs. */
public final class TributaryFactory implements DynamicTableSourceFactory {
    static final String IDENTIFIER = "tributary";

    private static final String PREFIX = "edges.";
    private static final ConfigOption<String> CONNECTOR = TableOptions.text(PREFIX + "connector");
    private static final ConfigOption<String> EDGE_SCHEMA = TableOptions.text("edge-schema");
    private static final ConfigOption<String> NAME = TableOptions.text("name");

    /** For Flink. */
    public TributaryFactory() {}

    @Override
    public String factoryIdentifier() {
        return IDENTIFIER;
    }

    @Override
    public Set<ConfigOption<?>> requiredOptions() {
        return Set.of(CONNECTOR);
    }

    @Override
    public Set<ConfigOption<?>> optionalOptions() {
        return Stream.concat(TableOptions.ALL.stream(), Stream.of(EDGE_SCHEMA, NAME))
                .collect(Collectors.toSet());
    }

    @Override
    public DynamicTableSource createDynamicTableSource(Context context) {
        FactoryUtil.TableFactoryHelper helper = FactoryUtil.createTableFactoryHelper(this, context);
        helper.validateExcept(PREFIX);
        TableOptions.requireStreaming(context.getConfiguration());
        ReadableConfig given = helper.getOptions();
        Map<String, String> options = context.getCatalogTable().getOptions().entrySet().stream()
                .filter(option -> option.getKey().startsWith(PREFIX))
                .collect(Collectors.toMap(option -> option.getKey().substring(PREFIX.length()), Map.Entry::getValue));
        String name =
                given.getOptional(NAME).orElse(context.getObjectIdentifier().asSummaryString());
        if (name.startsWith("*anonymous")) {
            throw new ValidationException(
                    "A tributary table without a name needs the option 'name', by which its state is found.");
        }
        SqlIds<?> ids = ids(context);
        TableOptions graph = new TableOptions(given);
        graph.spec(ids); // checks the options before any other connector is asked
        EdgeConnector edges = new EdgeConnector(
                options, given.get(EDGE_SCHEMA), graph, ids, context.getConfiguration(), context.getClassLoader());
        return new TributarySource(name, edges, edges.plan(1).changing(), context.getPhysicalRowDataType());
    }

    private static SqlIds<?> ids(Context context) {
        List<String> names = DataType.getFieldNames(context.getPhysicalRowDataType());
        if (!Set.copyOf(names).equals(Set.of("vertex", "component"))) {
            throw new ValidationException(
                    "A tributary table has the columns 'vertex' and 'component', and this one has " + names + ".");
        }
        List<LogicalType> types = DataType.getFieldDataTypes(context.getPhysicalRowDataType()).stream()
                .map(type -> type.getLogicalType().copy(true))
                .toList();
        SqlIds<?> ids = Stream.<SqlIds<?>>of(SqlIds.STRING, SqlIds.BIGINT)
                .filter(known -> types.stream().allMatch(known.dataType().getLogicalType()::equals))
                .findFirst()
                .orElseThrow(() -> new ValidationException("The columns " + names
                        + " must both be STRING or both be BIGINT, and they are " + types + "."));
        if (!context.getCatalogTable()
                .getResolvedSchema()
                .getPrimaryKey()
                .map(UniqueConstraint::getColumns)
                .equals(Optional.of(List.of("vertex")))) {
            throw new ValidationException("A tributary table must declare PRIMARY KEY (vertex) NOT ENFORCED.");
        }
        return ids;
    }
}
