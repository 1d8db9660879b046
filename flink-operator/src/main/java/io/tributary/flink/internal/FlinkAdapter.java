package io.tributary.flink.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.runtime.checkpoint.CheckpointException;
import org.apache.flink.runtime.checkpoint.CheckpointFailureReason;
import org.apache.flink.runtime.io.network.api.writer.ResultPartitionWriter;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.ChainingStrategy;
import org.apache.flink.streaming.api.transformations.PhysicalTransformation;
import org.apache.flink.streaming.api.transformations.WithBoundedness;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.TableException;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.util.ExceptionUtils;

/** What this module needs of Flink beyond its public API. {@code VersionsIT} runs each method on each supported version. */
public final class FlinkAdapter {
    private FlinkAdapter() {}

    /** The settings of the job that a running operator is part of. */
    public static ReadableConfig jobConfiguration(AbstractStreamOperator<?> operator) {
        return operator.getContainingTask().getJobConfiguration();
    }

    /** Tells at any moment whether the operator's task can send a record without waiting for a network buffer. */
    public static BooleanSupplier hasRoomDownstream(AbstractStreamOperator<?> operator) {
        ResultPartitionWriter[] writers =
                operator.getContainingTask().getEnvironment().getAllWriters();
        return () -> Stream.of(writers).allMatch(ResultPartitionWriter::isAvailable);
    }

    /** Fails one checkpoint. To throw, or to give the reason {@code CHECKPOINT_DECLINED}, would fail the job as well. */
    public static void declineCheckpoint(AbstractStreamOperator<?> operator, long checkpointId, String why) {
        CheckpointException cause = new CheckpointException(why, CheckpointFailureReason.TRIGGER_CHECKPOINT_FAILURE);
        operator.getContainingTask().getEnvironment().declineCheckpoint(checkpointId, cause);
    }

    /** Whether all sources of a stream have an end. */
    public static boolean isBounded(DataStream<?> stream) {
        return stream.getTransformation().getTransitivePredecessors().stream()
                .noneMatch(step ->
                        step instanceof WithBoundedness source && source.getBoundedness() != Boundedness.BOUNDED);
    }

    /** Lets the last operator of a stream be chained to its input, which Flink 1.20 does not do unless it is told to. */
    public static void allowChaining(DataStream<?> stream) {
        ((PhysicalTransformation<?>) stream.getTransformation()).setChainingStrategy(ChainingStrategy.ALWAYS);
    }

    /** What is needed of the SQL planner. It is a class of its own, since the operator must load without Flink's table jars. */
    public static final class Planner {
        private Planner() {}

        /** The rows of a table, unless it has updates. Only the planner knows, and it tells by refusing a plain stream. */
        public static Optional<DataStream<Row>> insertOnlyStream(StreamTableEnvironment tables, Table table) {
            try {
                return Optional.of(tables.toDataStream(table));
            } catch (TableException updates) {
                return Optional.empty();
            }
        }

        /** Whether a connector failed over a primary key. Some need one and others refuse one, and no interface tells which. */
        public static boolean mentionsPrimaryKey(Throwable failure) {
            return ExceptionUtils.findThrowable(
                            failure,
                            cause -> String.valueOf(cause.getMessage())
                                    .toLowerCase(Locale.ROOT)
                                    .contains("primary key"))
                    .isPresent();
        }

        /** Gives each operator of a planned stream a uid that says what it is. The planner's come from a counter, and may change. */
        public static void pinUids(DataStream<?> planned, String prefix) {
            Map<String, Integer> seen = new HashMap<>();
            planned.getTransformation().getTransitivePredecessors().stream()
                    .distinct()
                    .filter(PhysicalTransformation.class::isInstance)
                    .sorted(Comparator.comparingInt(Transformation::getId))
                    .forEach(step -> {
                        String role = step.getInputs().isEmpty()
                                ? "source"
                                : step.getName().replaceFirst("(?s)\\W.*", "");
                        step.setUid(prefix + role + "/" + seen.merge(role, 1, Integer::sum));
                    });
        }
    }
}
