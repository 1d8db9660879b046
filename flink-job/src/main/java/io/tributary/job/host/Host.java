package io.tributary.job.host;

import io.tributary.core.Component;
import io.tributary.core.IdType;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.formats.BadInputException;
import io.tributary.formats.output.Line;
import io.tributary.job.file.ReportFile;
import io.tributary.job.file.SourceFile;
import io.tributary.job.plan.Checkpoints;
import io.tributary.job.plan.Facts;
import io.tributary.job.plan.Plan;
import io.tributary.job.state.RestoreCheck;
import io.tributary.job.state.Run;
import io.tributary.job.state.Savepoint;
import io.tributary.job.state.SourceMigration;
import io.tributary.job.state.StateDirectory;
import io.tributary.job.state.UnclaimedState;
import io.tributary.kafka.internal.wiring.ReadOptions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one job, and decides what a path and standard output mean to it. */
public abstract sealed class Host implements AutoCloseable permits ClusterHost, LocalHost {
    static final String JOB_NAME = "tributary";

    private static final Logger LOG = LoggerFactory.getLogger(Host.class);
    private static final Duration SHORTEST_INTERVAL = Duration.ofMillis(10);
    /** How long a cluster's job may hold its state directory after {@code flink cancel} has returned. */
    private static final Duration CANCELLATION = Duration.ofSeconds(10);

    final StreamExecutionEnvironment env;
    final Plan<?> plan;

    /** This run's part of the state directory, if there is one. */
    @Nullable
    Run run;

    private final Facts facts;
    private final String newToken = HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    private @Nullable StateDirectory directory;
    private boolean factsCompared;
    private boolean stateFound;
    private ReadOptions.@Nullable Order order;

    Host(StreamExecutionEnvironment env, Plan<?> plan) {
        this.env = env;
        this.plan = plan;
        this.facts = Facts.of(plan);
    }

    /** Returns whether a JobManager has recovered this program's job, so that there is nothing left to do. */
    public static boolean joinRecoveredJob() throws Exception {
        return isCluster() && RecoveredJob.join();
    }

    /** Whether Flink's client started this program. */
    public static boolean isCluster() {
        return !StreamExecutionEnvironment.areExplicitEnvironmentsAllowed();
    }

    /** The cluster, if Flink's client started this program, and else an embedded Flink. It finds the state to resume from. */
    public static Host open(Plan<?> plan) throws IOException, InterruptedException {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        boolean local = !isCluster();
        Integer parallelism = plan.graph().find(OperatorOptions.PARALLELISM).orElse(null);
        Configuration config = new Configuration()
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(PipelineOptions.OBJECT_REUSE, true)
                // Else a checkpoint records a chain's maximum for each of its operators, and rescaling is refused.
                .set(PipelineOptions.OPERATOR_CHAINING_CHAIN_OPERATORS_WITH_DIFFERENT_MAX_PARALLELISM, false)
                .set(ExecutionOptions.BUFFER_TIMEOUT, Duration.ofMillis(5));
        if (local || parallelism != null) {
            config.set(CoreOptions.DEFAULT_PARALLELISM, Objects.requireNonNullElse(parallelism, 1));
        }
        plan.flinkSettings().forEach(config::setString);
        // The job has no keyed state. Another backend could only be missing, or refuse savepoints, as ForSt does.
        config.set(StateBackendOptions.STATE_BACKEND, "hashmap");
        // Without a last checkpoint, the last transactions and part files would never be committed.
        config.set(CheckpointingOptions.ENABLE_CHECKPOINTS_AFTER_TASKS_FINISH, true);
        env.configure(config);
        Host host = local ? new LocalHost(env, plan) : new ClusterHost(env, plan);
        try {
            host.prepare();
            return host;
        } catch (IOException | RuntimeException e) {
            host.close();
            throw e;
        }
    }

    /** Tells this job from any other. With a state directory, it is the same for all runs. */
    public final String jobToken() {
        return run == null ? newToken : run.jobToken();
    }

    /** What is left for the JobManager to check and to hold. */
    public final RestoreCheck.Settings restoreCheck() {
        return new RestoreCheck.Settings(facts, !factsCompared, isCluster() ? run : null);
    }

    /** The source that reads all edges in one order, if the run has one. */
    public final ReadOptions.@Nullable Order order() {
        return order;
    }

    /** Where the job is built. */
    public final StreamExecutionEnvironment env() {
        return env;
    }

    /** Sends lines to a path. */
    public abstract void write(String role, DataStream<Line> lines, String path, @Nullable String header);

    /** Sends components to a path, as Parquet. */
    public abstract <V> void writeParquet(DataStream<Component<V>> components, IdType<V> ids, String path);

    /** Sends lines to standard output. Call it at most once. */
    public abstract void print(DataStream<Line> lines, @Nullable String header);

    /** Where a task is to write the one file of this name. */
    public abstract ReportFile reserve(String name);

    /** Checks that the job, now that it is built, takes all of the saved state that may be needed. */
    public final void claimState() {
        UnclaimedState.settle(env, plan, order, stateFound);
    }

    /** Runs the job to its end, or only submits it if Flink's client is detached. */
    public abstract void run() throws Exception;

    private void prepare() throws IOException, InterruptedException {
        Optional<Savepoint> named = Savepoint.in(env.getConfiguration());
        factsCompared = named.isPresent() && named.get().check(facts);
        if (plan.checkpoints() != null) {
            checkpoint(plan.checkpoints());
        }
        Optional<Savepoint> resumed = Savepoint.in(env.getConfiguration());
        resumed.ifPresent(savepoint -> savepoint.checkShards(plan.graph().get(EngineOptions.SHARDS)));
        order = SourceMigration.order(plan, resumed);
    }

    /** Says where checkpoints go when the user has not. */
    abstract void placeCheckpoints(Configuration config) throws IOException;

    /** Turns checkpoints on, and resumes from the newest one in the state directory. */
    private void checkpoint(Checkpoints wanted) throws IOException, InterruptedException {
        ReadableConfig present = env.getConfiguration();
        Duration interval = wanted.interval() != null
                ? wanted.interval()
                : present.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
                        .orElse(wanted.defaultInterval());
        if (interval.compareTo(SHORTEST_INTERVAL) < 0) {
            throw new BadInputException("--checkpoint-interval must be at least 10ms");
        }
        Configuration config = new Configuration().set(CheckpointingOptions.CHECKPOINTING_INTERVAL, interval);
        if (present.getOptional(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS)
                .isEmpty()) {
            config.set(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS, interval.dividedBy(2));
        }
        if (wanted.stateDir() != null) {
            keepIn(wanted.stateDir(), config);
        } else if (present.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY)
                .isEmpty()) {
            placeCheckpoints(config);
        }
        env.configure(config);
    }

    private void keepIn(String place, Configuration config) throws IOException, InterruptedException {
        config.set(
                CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        if (SourceFile.isUri(place) && !place.startsWith("file:")) {
            if (!isCluster()) {
                throw new BadInputException("--state-dir of a local run must be a directory on this machine");
            }
            LOG.info("A job does not look for earlier state in {}; to resume, use --fromSavepoint.", place);
            config.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, place);
            return;
        }
        directory = new StateDirectory(
                place.startsWith("file:") ? Path.of(URI.create(place)) : Path.of(place),
                isCluster() ? CANCELLATION : Duration.ZERO);
        if (Savepoint.in(env.getConfiguration()).isEmpty()) {
            if (isCluster() && directory.lastRunLeftNothing()) {
                LOG.warn(
                        "The last job left no checkpoint in {}. If it was stopped with a savepoint, cancel this one and use --fromSavepoint: it starts from an earlier point and repeats output.",
                        place);
            }
            directory.resumePoint(facts).ifPresent(checkpoint -> {
                LOG.info("Resuming from {}", checkpoint);
                factsCompared = true;
                config.set(StateRecoveryOptions.SAVEPOINT_PATH, uri(checkpoint));
                stateFound = true;
            });
        }
        if (Savepoint.in(env.getConfiguration()).isPresent() && !factsCompared) {
            directory.checkVersion1(facts);
        }
        run = directory.nextRun(facts, newToken);
        config.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, uri(run.path()));
    }

    @Override
    public void close() throws IOException {
        if (directory != null) {
            directory.close();
        }
    }

    /** Flink's paths take special characters as they are, not escaped. */
    static String uri(Path path) {
        return "file://" + path.toAbsolutePath();
    }
}
