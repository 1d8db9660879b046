package io.tributary.job.host;

import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.client.deployment.application.executors.EmbeddedExecutor;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.runtime.jobmanager.HighAvailabilityMode;
import org.apache.flink.streaming.api.environment.CheckpointConfig;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;

/**
 * In application mode with high availability, each new JobManager recovers the job and also runs {@code main} again.
 * Nothing that {@code main} checks may then stand in that job's way. Flink tells a program of the recovery in one way
 * only: it answers a submission with the recovered job, without a look at what was submitted.
 */
final class RecoveredJob {
    private RecoveredJob() {}

    /** Returns whether there is such a job. Flink then waits for it, as if this program had submitted it. */
    static boolean join() throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        Configuration config = Configuration.fromMap(env.getConfiguration().toMap());
        if (!EmbeddedExecutor.NAME.equals(config.get(DeploymentOptions.TARGET))
                || !HighAvailabilityMode.isHighAvailabilityModeActivated(config)) {
            return false;
        }
        try {
            env.executeAsync(new Probe());
            return true;
        } catch (NotRecovered e) {
            return false;
        }
    }

    /** A job that is never run: it throws at the first step of a real submission. */
    private static final class Probe extends StreamGraph {
        private static final long serialVersionUID = 1L;

        Probe() {
            super(new Configuration(), new ExecutionConfig(), new CheckpointConfig(), SavepointRestoreSettings.none());
        }

        @Override
        public void setSavepointRestoreSettings(SavepointRestoreSettings settings) {
            throw new NotRecovered();
        }
    }

    private static final class NotRecovered extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
