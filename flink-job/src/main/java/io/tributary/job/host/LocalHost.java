package io.tributary.job.host;

import io.tributary.core.Component;
import io.tributary.core.IdType;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.formats.output.Line;
import io.tributary.job.file.LineWriter;
import io.tributary.job.file.OutputFile;
import io.tributary.job.file.ReportFile;
import io.tributary.job.file.WriteException;
import io.tributary.job.file.WritePolicy;
import io.tributary.job.plan.Plan;
import io.tributary.job.state.Savepoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.client.JobExecutionException;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Flink inside this process. A path is one file, and SIGINT or SIGTERM stops the job in good order. */
final class LocalHost extends Host {
    private static final Logger LOG = LoggerFactory.getLogger(LocalHost.class);
    private static final long STOP_SECONDS = 60;
    private static final long POLL_MILLIS = 250;

    private final List<OutputFile> files = new ArrayList<>();
    private final boolean bounded;
    private @Nullable Path scratch;

    LocalHost(StreamExecutionEnvironment env, Plan<?> plan) {
        super(env, plan);
        this.bounded = !plan.input().isLive();
    }

    @Override
    public void write(String role, DataStream<Line> lines, String path, @Nullable String header) {
        Path notes = run == null ? scratch : Path.of(run.root());
        String from =
                Savepoint.in(env.getConfiguration()).map(Savepoint::location).orElse(null);
        String note = notes == null ? null : notes.resolve(role + ".first-line").toString();
        lines.transform(role, Types.VOID, add(path).writer(header, from, note))
                .uid("tributary/" + role + "/file")
                .setParallelism(1);
    }

    @Override
    public <V> void writeParquet(DataStream<Component<V>> components, IdType<V> ids, String path) {
        components
                .transform("components", Types.VOID, add(path).parquetWriter(ids))
                .uid("tributary/components/parquet")
                .setParallelism(1);
    }

    @Override
    public void print(DataStream<Line> lines, @Nullable String header) {
        lines.transform("standard output", Types.VOID, LineWriter.toStandardOutput(header, !bounded))
                .uid("tributary/standard-output")
                .setParallelism(1);
    }

    @Override
    public ReportFile reserve(String name) {
        return add(name).report();
    }

    private OutputFile add(String name) {
        OutputFile.Mode staged = plan.restorable() ? OutputFile.Mode.RESUMABLE : OutputFile.Mode.STAGED;
        OutputFile file = new OutputFile(name, bounded ? staged : OutputFile.Mode.IN_PLACE);
        files.add(file);
        return file;
    }

    @Override
    void placeCheckpoints(Configuration config) throws IOException {
        if (!bounded) {
            LOG.warn(
                    "Without --state-dir, checkpoints end with this process, and the next run starts from the beginning.");
        }
        scratch = Files.createTempDirectory("tributary-");
        config.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, uri(scratch));
    }

    @Override
    public void run() throws Exception {
        Configuration config = EmbeddedFlink.configure(env, plan);
        StreamGraph job = env.getStreamGraph();
        job.setJobName(JOB_NAME);
        for (OutputFile file : files) {
            file.claim(Duration.ZERO);
        }
        for (OutputFile file : files) {
            file.own(jobToken(), run != null && run.resumed() > 0);
        }
        if (run != null) {
            state().once(run::begin);
        }
        boolean ended;
        try (StopSignal stop = new StopSignal();
                MiniCluster flink = EmbeddedFlink.start(
                        config, env.getParallelism() + plan.graph().get(EngineOptions.SHARDS) - 1)) {
            ended = await(flink, flink.submitJob(job.getJobGraph()).get().getJobID(), stop.requested());
        } finally {
            ProgressLine.erase();
        }
        if (ended) {
            OutputFile.commit(files);
            if (run != null) {
                state().once(run::markFinished);
            }
        } else if (bounded) {
            throw new CancellationException("stopped before the end of the input"
                    + (run == null ? "" : "; the same command goes on from here"));
        }
    }

    /** Returns whether the job came to its end, and was not stopped. */
    private boolean await(MiniCluster flink, JobID job, CompletableFuture<Void> stop) throws Exception {
        CompletableFuture<JobResult> result = flink.requestJobResult(job);
        CheckpointMonitor checkpoints = new CheckpointMonitor(flink, job, state().name(), !bounded);
        CompletableFuture<?> either = CompletableFuture.anyOf(result, stop);
        while (!isDoneSoon(either)) {
            if (env.getCheckpointConfig().isCheckpointingEnabled()) {
                checkpoints.poll();
            }
        }
        if (!result.isDone()) {
            save(flink, job);
            return false;
        }
        try {
            result.get().toJobExecutionResult(LocalHost.class.getClassLoader());
        } catch (JobExecutionException e) {
            throw checkpoints.explain(e, run == null ? scratch : run.path());
        }
        return true;
    }

    /** Stops at a savepoint, so that the next run repeats no output. */
    private void save(MiniCluster flink, JobID job) throws InterruptedException, IOException {
        Optional<String> directory = env.getConfiguration().getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY);
        if (directory.isEmpty()) {
            return;
        }
        LOG.info("Saving the state and stopping. A second signal ends the process at once.");
        CompletableFuture<String> savepoint = flink.stopWithSavepoint(
                        job, directory.get(), false, SavepointFormatType.CANONICAL)
                .orTimeout(STOP_SECONDS, TimeUnit.SECONDS);
        Optional<WriteException> unwritten = Optional.empty();
        try {
            while (unwritten.isEmpty() && !isDoneSoon(savepoint)) {
                unwritten = WritePolicy.pendingFailure(); // the savepoint would wait for that writer
            }
        } catch (ExecutionException e) {
            unwritten = CheckpointMonitor.writeFailure(state().name(), e);
            if (unwritten.isEmpty()) {
                LOG.warn("The state could not be saved now, so the next run resumes from the last checkpoint.");
                return;
            }
        }
        if (unwritten.isPresent()) {
            throw new WriteException(unwritten.get().getMessage()
                    + (run == null ? "" : "; the next run resumes from the last checkpoint"));
        }
        if (run != null) {
            state().once(run::markSaved);
        }
    }

    private static boolean isDoneSoon(CompletableFuture<?> future) throws InterruptedException, ExecutionException {
        try {
            future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        }
    }

    /** Where checkpoints go. */
    private WritePolicy state() {
        String place = run != null
                ? "--state-dir " + run.root()
                : env.getConfiguration()
                        .getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY)
                        .orElse("memory");
        return new WritePolicy("the state in " + place, false);
    }

    @Override
    public void close() throws IOException {
        for (OutputFile file : files) {
            if (run == null) {
                file.discard();
            }
            file.close();
        }
        super.close();
        if (scratch != null) {
            FileUtils.deleteDirectory(scratch.toFile());
        }
    }
}
