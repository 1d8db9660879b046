package io.tributary.job.host;

import io.tributary.job.file.WriteException;
import io.tributary.job.file.WritePolicy;
import io.tributary.job.state.CheckpointAdapter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.JobID;
import org.apache.flink.runtime.checkpoint.CheckpointStatsSnapshot;
import org.apache.flink.runtime.checkpoint.CompletedCheckpointStats;
import org.apache.flink.runtime.checkpoint.FailedCheckpointStats;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds out that the checkpoints of a local run cannot be written, and why. Flink's statistics show that a periodic checkpoint has
 * failed, but only one that was asked for gives its cause. So after a failure this asks for one.
 */
final class CheckpointMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(CheckpointMonitor.class);
    private static final long WARNING_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final int TRIAL_BYTES = 1 << 20;

    private final MiniCluster flink;
    private final JobID job;
    private final String place;
    private final boolean live;

    private @Nullable CompletableFuture<String> probe;
    private @Nullable WriteException failure;
    private long warnedAt;
    private long lastExpired;

    /** A monitor whose messages name the checkpoints' directory as {@code place}. */
    CheckpointMonitor(MiniCluster flink, JobID job, String place, boolean live) {
        this.flink = flink;
        this.job = job;
        this.place = place;
        this.live = live;
    }

    /** Checks for a failure without blocking. In a live run it logs a warning, and in a bounded one it throws. */
    void poll() throws InterruptedException, ExecutionException, WriteException {
        if (probe != null && probe.isDone()) {
            Optional<WriteException> found = outcome(probe);
            probe = null;
            if (found.isPresent()) {
                if (!live) {
                    throw found.get();
                }
                failure = found.get();
                warnedAt = System.nanoTime();
                LOG.warn("The job {}. It keeps trying.", failure.getMessage());
            }
        }
        CheckpointStatsSnapshot stats = statistics();
        if (stats != null && probe == null) {
            review(stats);
        }
    }

    private void review(CheckpointStatsSnapshot stats) {
        FailedCheckpointStats failed = stats.getHistory().getLatestFailedCheckpoint();
        CompletedCheckpointStats completed = stats.getHistory().getLatestCompletedCheckpoint();
        if (failed == null || (completed != null && completed.getCheckpointId() > failed.getCheckpointId())) {
            if (failure != null) {
                LOG.info("Writing {} again.", place);
                failure = null;
            }
        } else if (CheckpointAdapter.isTimeout(failed.getFailureMessage())) {
            if (failed.getCheckpointId() > lastExpired) {
                lastExpired = failed.getCheckpointId();
                LOG.warn("Checkpoint {} has timed out, since the job is held up. It keeps trying.", lastExpired);
            }
        } else if (CheckpointAdapter.isFault(failed.getFailureMessage())
                && (failure == null || System.nanoTime() - warnedAt > WARNING_NANOS)) {
            probe = flink.triggerCheckpoint(job);
        }
    }

    /**
     * What to report of a job that has failed. Flink gives no cause when it ends a job for its checkpoints, and may do so before
     * one that was asked for has had its turn. Then a trial write to their directory, if that is known, may show the cause.
     */
    Exception explain(Exception end, @Nullable Path directory) throws IOException {
        Optional<String> reason = CheckpointAdapter.reasonForGivingUp(end);
        if (reason.isEmpty()) {
            return end;
        }
        if (failure == null && directory != null) {
            new WritePolicy(place, false).checkRoom(directory, TRIAL_BYTES);
        }
        return failure != null ? failure : new WriteException("cannot write " + place + ": " + reason.get());
    }

    /** The failure to write that lies behind a failed checkpoint or savepoint, if one does. */
    static Optional<WriteException> writeFailure(String place, Throwable failure) {
        IOException innermost = null;
        for (Throwable cause : CheckpointAdapter.causes(failure)) {
            if (cause instanceof WriteException ofAnOutput) {
                return Optional.of(ofAnOutput);
            }
            innermost = cause instanceof IOException io ? io : null;
        }
        return Optional.ofNullable(innermost).map(cause -> new WriteException(place, cause));
    }

    /** A fault of another kind would fail every later checkpoint too, so it is thrown. */
    private Optional<WriteException> outcome(CompletableFuture<String> checkpoint)
            throws InterruptedException, ExecutionException {
        try {
            checkpoint.get();
            return Optional.empty();
        } catch (ExecutionException e) {
            Optional<WriteException> unwritten = writeFailure(place, e);
            if (unwritten.isEmpty() && CheckpointAdapter.isFault(e.getMessage())) {
                throw e;
            }
            return unwritten;
        }
    }

    private @Nullable CheckpointStatsSnapshot statistics() throws InterruptedException {
        try {
            return flink.getExecutionGraph(job).get().getCheckpointStatsSnapshot();
        } catch (ExecutionException startingOrEnding) {
            return null;
        }
    }
}
