package io.tributary.flink.internal.replica;

import io.tributary.flink.internal.AlignedOperator;
import java.time.Duration;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the operator needs of the job round it. */
public final class JobRequirements {
    private static final Logger LOG = LoggerFactory.getLogger(JobRequirements.class);

    private JobRequirements() {}

    /** Sets what is safe to set on the user's behalf, and refuses the rest. */
    public static void apply(StreamExecutionEnvironment env) {
        // Uncompressed operator state is restored with one system call for each byte.
        env.getConfig().setUseSnapshotCompression(true);
        if (env.getConfiguration().get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.AUTOMATIC) {
            env.setRuntimeMode(RuntimeExecutionMode.STREAMING);
        }
        check(env.getConfiguration());
    }

    /** One replica's checkpoint can stand for all only if all have seen the same edges at the barrier. */
    static void check(ReadableConfig config) {
        if (config.get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.BATCH) {
            throw refusal(ExecutionOptions.RUNTIME_MODE.key(), "BATCH", "STREAMING, which also takes bounded input");
        }
        if (config.get(CheckpointingOptions.ENABLE_UNALIGNED)) {
            throw refusal(CheckpointingOptions.ENABLE_UNALIGNED.key(), "true", "false");
        }
        if (config.get(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE) == CheckpointingMode.AT_LEAST_ONCE
                && config.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
                        .isPresent()) {
            throw refusal(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE.key(), "AT_LEAST_ONCE", "EXACTLY_ONCE");
        }
    }

    /** Is called when the job starts, since an interval may be set after the graph is built. */
    static void warnIfUnaligned(ReadableConfig config) {
        if (config.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
                .orElse(Duration.ZERO)
                .isZero()) {
            LOG.warn(
                    "Flink does not align the savepoints of a job with no checkpoint interval, so one is declined if edges arrive during it; {}.",
                    AlignedOperator.REMEDY);
        }
    }

    private static IllegalStateException refusal(String setting, String value, String remedy) {
        return new IllegalStateException(
                setting + " is " + value + ", which connected components cannot run under; set it to " + remedy);
    }
}
