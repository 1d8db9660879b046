package io.tributary.flink.internal.replica;

import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** What the operator needs of the job round it. */
public final class JobRequirements {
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

    private static IllegalStateException refusal(String setting, String value, String remedy) {
        return new IllegalStateException(
                setting + " is " + value + ", which connected components cannot run under; set it to " + remedy);
    }
}
