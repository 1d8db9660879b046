package io.tributary.job.file;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.flink.util.function.ThrowingRunnable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What to do when a write to one place fails. A bounded run ends with a {@link WriteException}.
 * A live run warns and retries, which holds up the job and its checkpoints, so that no line is lost or repeated.
 *
 * @param name the place, as the user knows it
 * @param live whether to retry
 */
public record WritePolicy(String name, boolean live) implements Serializable {
    private static final Logger LOG = LoggerFactory.getLogger(WritePolicy.class);
    private static final long RETRY_MILLIS = 250;
    private static final int RETRIES_PER_WARNING = 120;
    private static final Map<Thread, WriteException> WAITING = new ConcurrentHashMap<>();

    /** Why a writer of this process is waiting, if one is. */
    public static Optional<WriteException> pendingFailure() {
        return WAITING.values().stream().findAny();
    }

    /** Makes a write that is not to be repeated, also in a live run. */
    public void once(ThrowingRunnable<IOException> write) throws IOException {
        retry(write, failure -> false);
    }

    /** Fails as a write would, unless a directory takes a file of this size. */
    public void checkRoom(Path directory, int bytes) throws IOException {
        once(() -> {
            Path trial = Files.createTempFile(directory, "tributary-", null);
            try {
                Files.write(trial, new byte[bytes]);
            } finally {
                Files.delete(trial);
            }
        });
    }

    /** Makes a write, and in a live run repeats it for as long as it fails in a way that may pass. */
    void retry(ThrowingRunnable<IOException> write, Predicate<IOException> mayPass) throws IOException {
        for (long failures = 0; ; failures++) {
            try {
                write.run();
                if (failures > 0) {
                    LOG.info("Writing {} again.", name);
                }
                return;
            } catch (ClosedChannelException cancelled) {
                throw cancelled;
            } catch (IOException e) {
                WriteException failure = e instanceof WriteException named ? named : new WriteException(name, e);
                if (!live || !mayPass.test(e)) {
                    throw failure.fatal();
                }
                if (failures % RETRIES_PER_WARNING == 0) {
                    LOG.warn("The job {}. It waits, and goes on once it can.", failure.getMessage());
                }
                pause(failure);
            }
        }
    }

    private static void pause(WriteException failure) throws InterruptedIOException {
        WAITING.put(Thread.currentThread(), failure);
        try {
            Thread.sleep(RETRY_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(failure.getMessage());
        } finally {
            WAITING.remove(Thread.currentThread());
        }
    }
}
