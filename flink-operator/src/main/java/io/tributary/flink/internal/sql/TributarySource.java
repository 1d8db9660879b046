package io.tributary.flink.internal.sql;

import io.tributary.core.Assignment;
import io.tributary.flink.internal.FlinkAdapter;
import io.tributary.flink.internal.replica.JobRequirements;
import io.tributary.flink.internal.topology.Steps;
import java.util.Objects;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.ProviderContext;
import org.apache.flink.table.connector.source.DataStreamScanProvider;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.connector.source.ScanTableSource;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.RowKind;

/**
 * The feed of assignments, as a table.
 *
 * @param name the graph's name
 * @param edges where its edges come from
 * @param changing whether vertices can go
 * @param rowType the table's two columns
 */
record TributarySource(String name, EdgeConnector edges, boolean changing, DataType rowType)
        implements ScanTableSource {
    /**
     * A recent planner feeds an upsert sink without a copy of the table in its state only if the source has deletes of a kind
     * that the sink takes, and every sink takes whole rows. So a growing graph, which deletes nothing, declares those.
     */
    @Override
    public ChangelogMode getChangelogMode() {
        return changing
                ? ChangelogMode.upsert()
                : ChangelogMode.newBuilder()
                        .addContainedKind(RowKind.INSERT)
                        .addContainedKind(RowKind.UPDATE_AFTER)
                        .addContainedKind(RowKind.DELETE)
                        .build();
    }

    @Override
    public ScanRuntimeProvider getScanRuntimeProvider(ScanContext context) {
        return new DataStreamScanProvider() {
            @Override
            public DataStream<RowData> produceDataStream(ProviderContext provider, StreamExecutionEnvironment env) {
                JobRequirements.apply(env);
                return new DataStream<>(
                        env, rows(edges.plan(env.getParallelism()), context.createTypeInformation(rowType)));
            }

            @Override
            public boolean isBounded() {
                return false; // it matters only in batch mode
            }
        };
    }

    private <V> Transformation<RowData> rows(EdgeRows<V> rows, TypeInformation<RowData> type) {
        FlinkAdapter.Planner.pinUids(rows.stream(), "tributary/" + name + "/edges/");
        boolean vertexFirst = DataType.getFieldNames(rowType).get(0).equals("vertex");
        return new Steps(name)
                .named("table", rows.assignments(name).map(new AsRow<>(vertexFirst), type))
                .getTransformation();
    }

    /** Only its key counts in a delete, but a column that is NOT NULL must have some value. */
    private record AsRow<V>(boolean vertexFirst) implements MapFunction<Assignment<V>, RowData> {
        @Override
        public RowData map(Assignment<V> assignment) {
            GenericRowData row =
                    new GenericRowData(assignment.component() == null ? RowKind.DELETE : RowKind.UPDATE_AFTER, 2);
            row.setField(vertexFirst ? 0 : 1, field(assignment.vertex()));
            row.setField(
                    vertexFirst ? 1 : 0,
                    field(Objects.requireNonNullElse(assignment.component(), assignment.vertex())));
            return row;
        }
    }

    private static Object field(Object id) {
        return id instanceof String text ? StringData.fromString(text) : id;
    }

    @Override
    public DynamicTableSource copy() {
        return this;
    }

    @Override
    public String asSummaryString() {
        return "Tributary";
    }
}
