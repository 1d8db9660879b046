package io.tributary.job.host;

import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.job.plan.Place;
import io.tributary.job.plan.Plan;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The settings of the Flink that a local run starts. The user's {@code -D} overrules each. */
final class EmbeddedFlink {
    private static final String LOOPBACK = "127.0.0.1";

    private EmbeddedFlink() {}

    /** Completes the job's configuration, and returns it. */
    static Configuration configure(StreamExecutionEnvironment env, Plan<?> plan) {
        boolean checkpointed = env.getCheckpointConfig().isCheckpointingEnabled();
        Configuration config = new Configuration()
                .set(RestOptions.BIND_ADDRESS, LOOPBACK)
                .set(RestOptions.ADDRESS, LOOPBACK)
                .set(RestOptions.BIND_PORT, "0")
                .set(JobManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.HOST, LOOPBACK)
                .set(WebOptions.SUBMIT_ENABLE, false)
                // Room for a minibatch in flight, so that the reader goes on while the last one is applied.
                .set(TaskManagerOptions.MEMORY_SEGMENT_SIZE, MemorySize.parse("256kb"))
                // A long pause of this process, as when a laptop sleeps, is no sign that a part of it has died.
                .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofDays(7))
                .set(RestartStrategyOptions.RESTART_STRATEGY, checkpointed ? "failure-rate" : "none")
                .set(RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_MAX_FAILURES_PER_INTERVAL, 2)
                .set(RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_FAILURE_RATE_INTERVAL, Duration.ofMinutes(5));
        // CheckpointMonitor reports failed checkpoints, so Flink need not. But a job with Kafka transactions must
        // restart instead, since those would pile up and expire.
        if (plan.output().transactional().stream()
                .noneMatch(output ->
                        plan.targets().getOrDefault(output, Place.STANDARD).isTopic())) {
            config.set(CheckpointingOptions.TOLERABLE_FAILURE_NUMBER, Integer.MAX_VALUE);
        }
        int parallelism = env.getParallelism();
        MemorySize network = MemorySize.ofMebiBytes(
                52 + 8L * parallelism * parallelism + 4L * plan.graph().get(EngineOptions.SHARDS));
        config.set(TaskManagerOptions.NETWORK_MEMORY_MIN, network).set(TaskManagerOptions.NETWORK_MEMORY_MAX, network);
        if (ProgressLine.isWanted()) {
            ProgressLine.install(config);
        }
        env.getConfiguration().toMap().forEach(config::setString);
        env.configure(config);
        return config;
    }

    static MiniCluster start(Configuration config, int slots) throws Exception {
        MiniCluster flink = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(config)
                .setNumSlotsPerTaskManager(slots)
                .build());
        flink.start();
        return flink;
    }
}
