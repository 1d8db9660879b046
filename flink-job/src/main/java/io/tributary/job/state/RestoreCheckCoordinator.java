package io.tributary.job.state;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.LockFile;
import io.tributary.job.file.SourceFile;
import io.vertx.core.Context;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.operators.coordination.OperatorCoordinator;
import org.apache.flink.runtime.operators.coordination.OperatorEvent;
import org.jspecify.annotations.Nullable;

/**
 * Runs in the JobManager before any task does. It keeps the job's facts in every checkpoint and compares them at every
 * restore, however that was asked for. On a cluster it also holds the state directory for as long as the job runs.
 *
 * <p>Its state is the facts' descriptions as a properties file. Format version 1 has none.
 */
final class RestoreCheckCoordinator implements OperatorCoordinator {
    /** Long enough for a client that is looking into the directory. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final RestoreCheck.Settings settings;
    private final Context context;
    private boolean started;
    private boolean holding;

    private Optional<LockFile> lock = Optional.empty();

    RestoreCheckCoordinator(RestoreCheck.Settings settings, Context context) {
        this.settings = settings;
        this.context = context;
    }

    @Override
    public void resetToCheckpoint(long checkpointId, byte @Nullable [] state) throws IOException {
        if (started) { // from this job's own checkpoint, or the same one again
            holdDirectory(Duration.ZERO);
        } else if (state != null) {
            Optional<String> misfit = settings.facts().misfit(descriptions(state), settings.warns());
            if (misfit.isPresent()) { // the job is not yet set up, so it ends here, and its client hears why
                throw new BadInputException("the saved state does not fit this run: " + misfit.get());
            }
        }
    }

    /** The facts in a coordinator's state. */
    static Map<String, String> descriptions(byte[] state) throws IOException {
        Properties saved = new Properties();
        saved.load(new ByteArrayInputStream(state));
        return saved.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, saved::getProperty));
    }

    @Override
    public void start() {
        started = true;
        holdDirectory(PATIENCE);
    }

    /**
     * After a failover the former JobManager may hold the lock for a while. That keeps other jobs out too, so a run that
     * has begun goes on, and takes the lock when it can.
     */
    private void holdDirectory(Duration patience) {
        Run run = settings.run();
        if (run == null || holding) {
            return;
        }
        Path root = Path.of(run.root());
        try {
            lock = lock.isPresent() ? lock : LockFile.ofDirectory(Files.createDirectories(root), patience);
            // A new run that takes nothing from the directory needs only the lock: its client may not share the disk.
            boolean dependent = run.hasBegun() || run.resumed() > 0;
            if ((dependent && run.isOvertaken()) || (lock.isEmpty() && !run.hasBegun())) {
                context.failJob(new SuppressRestartsException(StateDirectory.inUse(root)));
                return;
            }
            if (!run.hasBegun()) {
                run.begin();
            }
            holding = lock.isPresent();
        } catch (IOException e) {
            // A shared disk may come back, and each restart tries again.
            context.failJob(SourceFile.unreadable("--state-dir " + root + ", in the JobManager", e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void checkpointCoordinator(long checkpointId, CompletableFuture<byte[]> result) throws IOException {
        Properties facts = new Properties();
        facts.putAll(settings.facts().descriptions());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        facts.store(bytes, null);
        result.complete(bytes.toByteArray());
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) {
        holdDirectory(Duration.ZERO);
    }

    @Override
    public void close() throws IOException {
        if (lock.isPresent()) {
            lock.get().close();
        }
    }

    @Override
    public void handleEventFromOperator(int subtask, int attempt, OperatorEvent event) {}

    @Override
    public void subtaskReset(int subtask, long checkpointId) {}

    @Override
    public void executionAttemptFailed(int subtask, int attempt, @Nullable Throwable reason) {}

    @Override
    public void executionAttemptReady(int subtask, int attempt, SubtaskGateway gateway) {}
}
